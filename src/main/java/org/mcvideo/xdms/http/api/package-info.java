/** The endpoints of the JSON API. */
@NullMarked
package org.mcvideo.xdms.http.api;

import org.jspecify.annotations.NullMarked;
