/** The bodies and pages that the API's endpoints share. */
@NullMarked
package org.mcvideo.xdms.http.api.json;

import org.jspecify.annotations.NullMarked;
