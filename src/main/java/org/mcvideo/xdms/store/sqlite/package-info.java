/** The embedded database. */
@NullMarked
package org.mcvideo.xdms.store.sqlite;

import org.jspecify.annotations.NullMarked;
