package org.mcvideo.xdms.usage;

import java.util.List;
import org.mcvideo.xdms.store.Entry;
import org.mcvideo.xdms.store.Facts;
import org.mcvideo.xdms.xcap.DocumentSelector;
import org.mcvideo.xdms.xml.Node;

/**
 * A document that asks to be stored, and has passed the XSD stage.
 *
 * @param siblings the other documents of its home
 */
public record Candidate(DocumentSelector selector, Node root, Facts facts, List<Entry> siblings) {}
