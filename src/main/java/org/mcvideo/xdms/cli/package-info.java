/** The commands, and the only place where the parts are wired together. */
@NullMarked
package org.mcvideo.xdms.cli;

import org.jspecify.annotations.NullMarked;
