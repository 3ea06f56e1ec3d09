/** The endpoints for accounts, bindings, blocks and erasing. */
@NullMarked
package org.mcvideo.xdms.http.api.user;

import org.jspecify.annotations.NullMarked;
