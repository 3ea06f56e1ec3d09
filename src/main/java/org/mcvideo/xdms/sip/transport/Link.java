package org.mcvideo.xdms.sip.transport;

import java.net.InetSocketAddress;
import java.util.Optional;

/**
 * Where a message came from, and the way back.
 *
 * @param connection empty for a datagram
 */
record Link(InetSocketAddress peer, String transport, Optional<Connection> connection) {}
