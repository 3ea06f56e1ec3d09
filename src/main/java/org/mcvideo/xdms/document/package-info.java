/** Reads, writes and watches documents. Every write of every route takes the one path here. */
@NullMarked
package org.mcvideo.xdms.document;

import org.jspecify.annotations.NullMarked;
