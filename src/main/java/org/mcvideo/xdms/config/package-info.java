/** Settings as records. Each key is declared once, with its default, where its section is read. */
@NullMarked
package org.mcvideo.xdms.config;

import org.jspecify.annotations.NullMarked;
