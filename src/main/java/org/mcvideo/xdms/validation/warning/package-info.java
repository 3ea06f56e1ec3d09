/** The checkers that only warn. */
@NullMarked
package org.mcvideo.xdms.validation.warning;

import org.jspecify.annotations.NullMarked;
