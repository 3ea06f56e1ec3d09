/**
 * The tables: documents, revisions, accounts, nonces and SIP bindings, in SQL that both engines
 * run.
 */
@NullMarked
package org.mcvideo.xdms.store;

import org.jspecify.annotations.NullMarked;
