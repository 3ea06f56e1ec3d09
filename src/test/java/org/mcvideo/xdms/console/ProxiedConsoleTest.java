package org.mcvideo.xdms.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mcvideo.xdms.testing.Await;
import org.mcvideo.xdms.testing.Client;
import org.mcvideo.xdms.testing.Nginx;
import org.mcvideo.xdms.testing.TestServer;
import org.mcvideo.xdms.testing.User;
import org.openqa.selenium.Keys;

/** The console behind the manual's nginx example. */
@Tag("browser")
class ProxiedConsoleTest {
  @Test
  void signsInFollowsChangesAndSaves(@TempDir Path directory) throws Exception {
    TestServer server = new TestServer();
    User user = User.unique("user");
    try (Nginx nginx = new Nginx(directory, server);
        Browser browser = new Browser(directory)) {
      Client admin = server.asAdmin();
      admin.put(user.document(), user.profile()).hasStatus(201);
      browser.driver.get(nginx.url + "/console");
      browser.type("password", TestServer.ADMIN_PASSWORD, Keys.ENTER);
      browser.sees("#live", "Live");
      browser.click("Users");
      browser.type("new-user", user.xui(), Keys.ENTER);
      browser.clickId("document-" + user.document());
      browser.holds("field-Name", "Alice");
      admin.putElement(user.node("Name"), "<Name>Live</Name>");
      browser.holds("field-Name", "Live");
      browser.type("field-Name", "Proxied", Keys.ENTER);
      Await.until(() -> admin.get(user.node("Name")).text().equals("<Name>Proxied</Name>"));
      assertThat(browser.complaints()).isEmpty();
    }
  }
}
