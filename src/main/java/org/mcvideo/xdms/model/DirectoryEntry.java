package org.mcvideo.xdms.model;

import java.time.Instant;
import org.mcvideo.xdms.xcap.DocumentSelector;
import org.mcvideo.xdms.xcap.ETag;

/** A stored document without its bytes. */
public record DirectoryEntry(
    DocumentSelector selector, ETag etag, int size, Instant modified, ProfileFacts facts) {}
