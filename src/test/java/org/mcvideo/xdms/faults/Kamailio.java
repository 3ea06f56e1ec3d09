package org.mcvideo.xdms.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.mcvideo.xdms.testing.Await;
import org.mcvideo.xdms.testing.Ports;

/** Debian's Kamailio as a SIP core: a stateful proxy that stays in each dialog's route. */
final class Kamailio implements AutoCloseable {
  /** Not the devices' address, so that a node can trust it alone. */
  static final String HOST = "127.0.0.3";

  private static final String CONFIGURATION =
      """
      #!KAMAILIO
      listen=udp:%1$s:%2$d
      listen=tcp:%1$s:%2$d
      children=1
      tcp_children=1
      auto_aliases=no

      loadmodule "tm.so"
      loadmodule "sl.so"
      loadmodule "pv.so"
      loadmodule "rr.so"

      request_route {
        if ($rd != "127.0.0.1") {
          sl_send_reply("403", "Loopback only");
          exit;
        }
        if (!loose_route()) {
          if (method == "NOTIFY") {
            sl_send_reply("404", "Not on the recorded route");
            exit;
          }
          record_route();
        }
        t_relay();
      }
      """;

  final InetSocketAddress address = new InetSocketAddress(HOST, Ports.free());

  private final Process process;

  Kamailio(Path directory) throws IOException {
    Path file = directory.resolve("kamailio.cfg");
    Path log = directory.resolve("kamailio.log");
    Files.writeString(file, CONFIGURATION.formatted(HOST, address.getPort()));
    process =
        new ProcessBuilder("/usr/sbin/kamailio", "-DD", "-E", "-f", "" + file, "-Y", "" + directory)
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    Await.until(() -> !process.isAlive() || listens());
    assertThat(process.isAlive()).as(Files.readString(log)).isTrue();
  }

  @Override
  public void close() {
    List<ProcessHandle> workers = process.descendants().toList();
    process.destroyForcibly().onExit().join();
    workers.forEach(ProcessHandle::destroyForcibly);
  }

  private boolean listens() throws IOException {
    try (Socket socket = new Socket(HOST, address.getPort())) {
      return socket.isConnected();
    } catch (ConnectException notYet) {
      return false;
    }
  }
}
