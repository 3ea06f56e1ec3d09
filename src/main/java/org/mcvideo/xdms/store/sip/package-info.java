/** The tables of the SIP side: bindings, subscriptions and the nodes that serve them. */
@NullMarked
package org.mcvideo.xdms.store.sip;

import org.jspecify.annotations.NullMarked;
