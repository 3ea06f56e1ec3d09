/** Finds what is valid but will not work. */
@NullMarked
package org.mcvideo.xdms.fleet.audit;

import org.jspecify.annotations.NullMarked;
