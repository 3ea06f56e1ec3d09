/** The database that several servers share. */
@NullMarked
package org.mcvideo.xdms.store.postgres;

import org.jspecify.annotations.NullMarked;
