/** Bearer tokens, and the keys that sign them. */
@NullMarked
package org.mcvideo.xdms.auth.token;

import org.jspecify.annotations.NullMarked;
