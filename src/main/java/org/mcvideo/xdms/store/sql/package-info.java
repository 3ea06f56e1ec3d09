/** What the tables ask of a database engine: statements, transactions and migrations. */
@NullMarked
package org.mcvideo.xdms.store.sql;

import org.jspecify.annotations.NullMarked;
