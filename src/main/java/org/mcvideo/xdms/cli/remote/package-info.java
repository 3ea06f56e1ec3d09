/** The commands that call a running server. */
@NullMarked
package org.mcvideo.xdms.cli.remote;

import org.jspecify.annotations.NullMarked;
