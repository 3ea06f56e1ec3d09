package org.mcvideo.xdms.store.postgres;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.Statement;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mcvideo.xdms.config.SetupException;
import org.mcvideo.xdms.testing.Database;
import org.mcvideo.xdms.testing.TestServer;

/** A {@code store.password} that ends in a newline, as a mounted secret often does. */
class PasswordTest {
  @ParameterizedTest
  @CsvSource({"plain,secret", "line_end,secret\\n"})
  void logsInWhetherOrNotTheRoleHasTheLineEnd(String role, String password) throws Exception {
    String url = Database.POSTGRESQL.newUrl();
    try (Connection connection = DriverManager.getConnection(url);
        Statement sql = connection.createStatement()) {
      sql.execute("CREATE ROLE " + role + " LOGIN SUPERUSER PASSWORD E'" + password + "'");
      ResultSet row = sql.executeQuery("SHOW hba_file");
      row.next();
      Path rules = Path.of(row.getString(1));
      Files.writeString(rules, "host all " + role + " all md5\n" + Files.readString(rules));
      sql.execute("SELECT pg_reload_conf()");
    }
    try (TestServer server = new TestServer()) {
      server.with("store.url", url.replace("user=postgres", "user=" + role));
      server.with("store.password", "secret\n").start().stop();
      assertThatThrownBy(server.with("store.password", "wrong\n")::start)
          .isInstanceOf(SetupException.class)
          .hasMessageContaining("password");
    }
  }
}
