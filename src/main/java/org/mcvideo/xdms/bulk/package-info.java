/** People's files in and out of a running server. This is a client: it knows only the routes. */
@NullMarked
package org.mcvideo.xdms.bulk;

import org.jspecify.annotations.NullMarked;
