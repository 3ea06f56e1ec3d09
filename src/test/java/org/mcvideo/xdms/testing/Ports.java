package org.mcvideo.xdms.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.BindException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.atomic.AtomicInteger;

/** For servers that must be told their port. */
public final class Ports {
  /** Below the ports that the system hands to clients, which could take one before its server. */
  private static final int FIRST = 20_000;

  private static final AtomicInteger NEXT = new AtomicInteger(FIRST);

  /**
   * Several processes run tests at once. Each keeps a lock on one byte for each port it has had.
   */
  private static FileChannel claims;

  private Ports() {}

  /** A loopback port that is free for both UDP and TCP. */
  public static synchronized int free() {
    try {
      if (claims == null) {
        claims =
            FileChannel.open(
                Path.of(
                    System.getProperty("java.io.tmpdir"),
                    "xdms-test-ports-" + System.getProperty("user.name")),
                StandardOpenOption.CREATE,
                StandardOpenOption.WRITE);
      }
      int port;
      do {
        port = NEXT.getAndIncrement();
      } while (claims.tryLock(port, 1, false) == null || !isUnused(port));
      return port;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static boolean isUnused(int port) throws IOException {
    InetAddress loopback = InetAddress.getLoopbackAddress();
    try (ServerSocket tcp = new ServerSocket(port, 1, loopback);
        DatagramSocket udp = new DatagramSocket(port, loopback)) {
      return tcp.isBound() && udp.isBound();
    } catch (BindException taken) {
      return false;
    }
  }
}
