/** What the queries of many tables share: a revision's columns, and whose rows a caller may see. */
@NullMarked
package org.mcvideo.xdms.store.row;

import org.jspecify.annotations.NullMarked;
