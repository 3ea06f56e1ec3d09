/** Jetty's set-up, and the table of routes. */
@NullMarked
package org.mcvideo.xdms.http;

import org.jspecify.annotations.NullMarked;
