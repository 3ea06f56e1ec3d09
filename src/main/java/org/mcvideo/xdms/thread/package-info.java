/** Threads for background work. */
@NullMarked
package org.mcvideo.xdms.thread;

import org.jspecify.annotations.NullMarked;
