/** HTTP in and out. */
@NullMarked
package org.mcvideo.xdms.http;

import org.jspecify.annotations.NullMarked;
