/** Turns credentials into a caller, and decides whether that caller may. */
@NullMarked
package org.mcvideo.xdms.auth;

import org.jspecify.annotations.NullMarked;
