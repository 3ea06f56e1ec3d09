/** The endpoints that find, audit, provision and change many profiles, and undo that. */
@NullMarked
package org.mcvideo.xdms.http.api.fleet;

import org.jspecify.annotations.NullMarked;
