package org.mcvideo.xdms.validation;

import java.util.List;
import org.mcvideo.xdms.model.ProfileFacts;
import org.mcvideo.xdms.validation.warning.Warning;
import org.mcvideo.xdms.xml.Node;

/** What is known of a document that may be stored. */
public record ValidDocument(Node root, ProfileFacts facts, List<Warning> warnings) {}
