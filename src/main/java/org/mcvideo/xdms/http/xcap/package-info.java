/** XCAP over HTTP. */
@NullMarked
package org.mcvideo.xdms.http.xcap;

import org.jspecify.annotations.NullMarked;
