/** Makes the same edits to many profiles, and keeps the groups' own documents in step. */
@NullMarked
package org.mcvideo.xdms.fleet.change;

import org.jspecify.annotations.NullMarked;
