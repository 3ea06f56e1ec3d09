/** The JSON API's endpoints for documents, their history and the feed. */
@NullMarked
package org.mcvideo.xdms.http.api;

import org.jspecify.annotations.NullMarked;
