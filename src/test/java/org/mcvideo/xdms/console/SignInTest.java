package org.mcvideo.xdms.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mcvideo.xdms.testing.TestServer;
import org.openqa.selenium.Keys;

/** The console answers by Digest with SHA-256, which {@code auth.challenges} may leave out. */
@Tag("browser")
class SignInTest {
  @ParameterizedTest
  @ValueSource(strings = {"digest-md5", "basic, bearer"})
  void aPasswordWorksWhateverIsOffered(String listed, @TempDir Path directory) {
    try (TestServer server = new TestServer().with("auth.challenges", listed).start();
        Browser browser = new Browser(directory)) {
      browser.driver.get(server.origin() + "/console");
      browser.type("password", TestServer.ADMIN_PASSWORD, Keys.ENTER);
      browser.sees("#live", "Live");
      assertThat(browser.complaints()).isEmpty();
    }
  }
}
