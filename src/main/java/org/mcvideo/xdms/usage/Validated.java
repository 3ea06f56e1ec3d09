package org.mcvideo.xdms.usage;

import java.util.List;
import org.mcvideo.xdms.store.Facts;
import org.mcvideo.xdms.xml.Node;

/** What is known of a document that may be stored. */
public record Validated(Node root, Facts facts, List<Warning> warnings) {}
