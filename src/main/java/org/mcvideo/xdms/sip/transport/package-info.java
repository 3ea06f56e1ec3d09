/** SIP over UDP, TCP and TLS: connections, transactions, and where a dialog leads. */
@NullMarked
package org.mcvideo.xdms.sip.transport;

import org.jspecify.annotations.NullMarked;
