/** The tables of change sets, their deliveries, and the members that groups still wait for. */
@NullMarked
package org.mcvideo.xdms.store.fleet;

import org.jspecify.annotations.NullMarked;
