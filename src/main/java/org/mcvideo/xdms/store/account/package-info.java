/** The tables of password accounts and their logins. */
@NullMarked
package org.mcvideo.xdms.store.account;

import org.jspecify.annotations.NullMarked;
