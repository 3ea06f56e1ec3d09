/** What every command is written with. */
@NullMarked
package org.mcvideo.xdms.cli.base;

import org.jspecify.annotations.NullMarked;
