/**
 * Documents, revisions, accounts, nonces and SIP bindings in SQL. No other package sees a
 * connection or a statement.
 */
@NullMarked
package org.mcvideo.xdms.store;

import org.jspecify.annotations.NullMarked;
