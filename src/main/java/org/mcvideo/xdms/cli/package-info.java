/** The commands, and the place where the long-lived parts are wired together. */
@NullMarked
package org.mcvideo.xdms.cli;

import org.jspecify.annotations.NullMarked;
