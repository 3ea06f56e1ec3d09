package org.mcvideo.xdms.usage;

import java.util.List;
import org.mcvideo.xdms.model.ProfileFacts;
import org.mcvideo.xdms.xml.Node;

/** What is known of a document that may be stored. */
public record Validated(Node root, ProfileFacts facts, List<Warning> warnings) {}
