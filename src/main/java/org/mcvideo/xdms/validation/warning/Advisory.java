package org.mcvideo.xdms.validation.warning;

import java.util.stream.Stream;
import org.mcvideo.xdms.xml.Node;

/** A rule that real documents break too often for it to refuse them. */
public interface Advisory {
  Stream<Warning> warnings(Node root);
}
