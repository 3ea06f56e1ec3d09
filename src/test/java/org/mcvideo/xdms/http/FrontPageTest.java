package org.mcvideo.xdms.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mcvideo.xdms.cli.Xdms;
import org.mcvideo.xdms.config.Settings;
import org.mcvideo.xdms.testing.RawSocket;

class FrontPageTest {
  @ParameterizedTest
  @ValueSource(strings = {"/xcap-root", "/"})
  void leadsToTheConsole(String root, @TempDir Path data) {
    var flags = Map.of("http.port", "0", "xcap.root", root, "data.directory", data.toString());
    try (Xdms server = Xdms.start(Settings.load(null, Map.of(), flags))) {
      String request = "GET / HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n\r\n";
      RawSocket.exchange(server.port(), request.getBytes(UTF_8))
          .hasStatus(302)
          .hasHeader("Location", "console/");
    }
  }
}
