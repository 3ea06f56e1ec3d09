package org.mcvideo.xdms.sip;

import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.RepeatedTest;
import org.mcvideo.xdms.config.Settings;
import org.mcvideo.xdms.sip.transport.Stack;
import org.mcvideo.xdms.testing.Ports;

class StackTest {
  @RepeatedTest(5)
  void aStopRightAfterTheStartSucceedsAndFreesThePort() throws IOException {
    int port = Ports.free();
    Settings settings = Settings.load(null, Map.of(), Map.of("sip.port", "" + port));
    try (Stack stack = new Stack(settings, Optional.empty(), new SimpleMeterRegistry())) {
      stack.listen(new Dispatcher(settings.sip(), stack, Map.of()));
    }
    InetAddress loopback = InetAddress.getLoopbackAddress();
    try (ServerSocket tcp = new ServerSocket(port, 1, loopback);
        DatagramSocket udp = new DatagramSocket(port, loopback)) {
      assertThat(tcp.getLocalPort()).isEqualTo(udp.getLocalPort());
    }
  }
}
