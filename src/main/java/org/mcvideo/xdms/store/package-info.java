/** The tables of documents, their history and blocks, in SQL that both engines run. */
@NullMarked
package org.mcvideo.xdms.store;

import org.jspecify.annotations.NullMarked;
