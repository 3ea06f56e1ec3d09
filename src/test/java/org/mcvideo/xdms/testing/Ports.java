package org.mcvideo.xdms.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.BindException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.concurrent.atomic.AtomicInteger;

/** For servers that must be told their port. */
public final class Ports {
  /** Below the ports that the system hands to clients, which could take one before its server. */
  private static final int FIRST = 20_000;

  private static final int COUNT = 12_000;

  /** Each process starts elsewhere, since several run tests at once. */
  private static final AtomicInteger NEXT =
      new AtomicInteger((int) (ProcessHandle.current().pid() * 997 % COUNT));

  private Ports() {}

  /** A loopback port that is free for both UDP and TCP. */
  public static int free() {
    InetAddress loopback = InetAddress.getLoopbackAddress();
    try (ServerSocket tcp = new ServerSocket(FIRST + NEXT.getAndIncrement() % COUNT, 1, loopback);
        DatagramSocket udp = new DatagramSocket(tcp.getLocalPort(), loopback)) {
      return udp.getLocalPort();
    } catch (BindException taken) {
      return free();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
