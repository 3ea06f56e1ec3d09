package org.mcvideo.xdms.validation.constraint;

import java.util.List;
import org.mcvideo.xdms.model.DirectoryEntry;
import org.mcvideo.xdms.model.ProfileFacts;
import org.mcvideo.xdms.xcap.DocumentSelector;
import org.mcvideo.xdms.xml.Node;

/**
 * A document that asks to be stored, and has passed the XSD stage.
 *
 * @param siblings the other documents of its home
 */
public record Candidate(
    DocumentSelector selector, Node root, ProfileFacts facts, List<DirectoryEntry> siblings) {}
