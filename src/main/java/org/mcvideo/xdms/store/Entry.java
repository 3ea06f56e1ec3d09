package org.mcvideo.xdms.store;

import java.time.Instant;
import org.mcvideo.xdms.xcap.DocumentSelector;
import org.mcvideo.xdms.xcap.ETag;

/** A stored document without its bytes. */
public record Entry(
    DocumentSelector selector, ETag etag, int size, Instant modified, Facts facts) {}
