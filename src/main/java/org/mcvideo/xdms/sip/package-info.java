/** SIP in and out: subscriptions to changes, and service authorisation. */
@NullMarked
package org.mcvideo.xdms.sip;

import org.jspecify.annotations.NullMarked;
