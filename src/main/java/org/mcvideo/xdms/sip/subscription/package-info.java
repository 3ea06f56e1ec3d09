/** Subscriptions to documents (RFC 5875), from SUBSCRIBE to the last NOTIFY. */
@NullMarked
package org.mcvideo.xdms.sip.subscription;

import org.jspecify.annotations.NullMarked;
