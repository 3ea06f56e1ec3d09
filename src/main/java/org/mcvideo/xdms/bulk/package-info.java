/**
 * People's files in and out of a running server. This is a client, with the usages and limits of
 * its own settings.
 */
@NullMarked
package org.mcvideo.xdms.bulk;

import org.jspecify.annotations.NullMarked;
