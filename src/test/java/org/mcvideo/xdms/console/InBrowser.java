package org.mcvideo.xdms.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.mcvideo.xdms.testing.TestServer;
import org.openqa.selenium.Keys;

/** Tests of the console in a real browser, which one class's tests share. */
@Tag("browser")
abstract class InBrowser {
  static final String MARKUP = "<img src=x onerror=alert(1)>\"'&";

  @TempDir static Path files;
  static Browser browser;

  @BeforeAll
  static void open() {
    browser = new Browser(files);
  }

  @AfterAll
  static void quit() {
    browser.close();
  }

  @AfterEach
  void thePageBrokeNoRule() {
    assertThat(browser.complaints()).isEmpty();
  }

  /** Starts afresh as the built-in administrator, at a page such as {@code #/users}. */
  static void signIn(TestServer server, String page) {
    signIn(server, page, "admin", TestServer.ADMIN_PASSWORD);
  }

  static void signIn(TestServer server, String page, String name, String password) {
    browser.driver.get(server.origin() + "/console/icon.svg");
    browser.driver.executeScript("sessionStorage.clear()");
    browser.resize(1200, 1000);
    browser.driver.get(server.origin() + "/console/" + page);
    browser.type("user", name);
    browser.type("password", password, Keys.ENTER);
    browser.sees("#live", "Live");
  }
}
