/** Application usages: the XSD stage and the constraint chain. */
@NullMarked
package org.mcvideo.xdms.usage;

import org.jspecify.annotations.NullMarked;
