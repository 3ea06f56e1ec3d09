/** Password accounts, Digest and Basic, and the slowing of guesses. */
@NullMarked
package org.mcvideo.xdms.auth.password;

import org.jspecify.annotations.NullMarked;
