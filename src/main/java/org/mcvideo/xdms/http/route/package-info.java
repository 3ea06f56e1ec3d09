/** What every endpoint is written with: its route, the call and the reply. */
@NullMarked
package org.mcvideo.xdms.http.route;

import org.jspecify.annotations.NullMarked;
