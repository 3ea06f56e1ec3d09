package org.mcvideo.xdms.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.BindException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.ServerSocket;

/** For servers that must be told their port. */
public final class Ports {
  private Ports() {}

  /** A loopback port that is free for both UDP and TCP. */
  public static int free() {
    InetAddress loopback = InetAddress.getLoopbackAddress();
    try (ServerSocket tcp = new ServerSocket(0, 1, loopback);
        DatagramSocket udp = new DatagramSocket(tcp.getLocalPort(), loopback)) {
      return udp.getLocalPort();
    } catch (BindException takenForUdp) {
      return free();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
