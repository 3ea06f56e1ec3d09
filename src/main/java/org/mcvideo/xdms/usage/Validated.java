package org.mcvideo.xdms.usage;

import java.util.List;
import org.mcvideo.xdms.store.Facts;

/** What is known of a document that may be stored. */
public record Validated(Vocabulary vocabulary, Facts facts, List<Warning> warnings) {}
