/** Stores many documents a few at a time, from a command or inside the server. */
@NullMarked
package org.mcvideo.xdms.bulk.batch;

import org.jspecify.annotations.NullMarked;
