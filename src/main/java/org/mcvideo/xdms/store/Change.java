package org.mcvideo.xdms.store;

import org.mcvideo.xdms.store.row.Revision;

/** A revision at its place in the feed, which is the same on every node. */
public record Change(long position, Revision revision) {}
