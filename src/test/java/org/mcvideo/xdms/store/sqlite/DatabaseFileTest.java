package org.mcvideo.xdms.store.sqlite;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mcvideo.xdms.cli.Main;
import org.mcvideo.xdms.config.DataDirectory;
import org.mcvideo.xdms.testing.Command;
import org.mcvideo.xdms.testing.TestServer;
import org.mcvideo.xdms.testing.User;

class DatabaseFileTest {
  private static final int PAGE = 4096;
  private static final User ALICE = User.unique("alice");
  private static byte[] sound;

  @TempDir Path data;

  @BeforeAll
  static void fill() throws IOException {
    try (TestServer server = new TestServer().start()) {
      server
          .asAdmin()
          .put(
              ALICE.document(),
              ALICE.profile().append("UserAlias", "<!--" + "x".repeat(9000) + "THE END-->"))
          .hasStatus(201);
      assertThat(Command.run("check-store", "--data", server.dataDirectory()).succeeds())
          .contains("no damage");
      server.stop();
      sound = Files.readAllBytes(server.dataDirectory().resolve("xdms.db"));
    }
  }

  @Test
  void anEmptyOrShortFileIsRefusedAndLeftAsItIs() throws IOException {
    for (int size :
        new int[] {0, 1, 50, PAGE, sound.length - PAGE, sound.length - 512, sound.length - 1}) {
      byte[] cut = Arrays.copyOf(sound, size);
      Path file = Files.write(data.resolve("xdms.db"), cut);
      assertThatThrownBy(() -> server().start().close(), "%d bytes", size)
          .hasMessageContainingAll(file.toString(), "restore a backup");
      isFoundDamaged("restore a backup");
      assertThat(file).hasBinaryContent(cut);
    }
  }

  @Test
  void everyZeroedPageIsFound() throws IOException {
    for (int page = 0; page < sound.length / PAGE; page++) {
      zero(page);
      isFoundDamaged("is damaged");
    }
  }

  @Test
  void aLossInsideADocumentNamesIt() throws IOException {
    zero(new String(sound, ISO_8859_1).indexOf("THE END") / PAGE);
    isFoundDamaged("revision 1 of", ALICE.xui());
  }

  @Test
  void aFirstStartThatEndedBeforeItsTablesStartsAgain() throws IOException {
    Files.createFile(data.resolve("xdms.db123.tmp"));
    assertThat(DatabaseFile.prepare(new DataDirectory(data))).isNotEmptyFile();
    Command.run("check-store", "--data", data).succeeds();
    try (TestServer server = server().start()) {
      server.asAdmin().put(ALICE.document(), ALICE.profile()).hasStatus(201);
    }
  }

  @Test
  void aLogWithoutItsDatabaseIsRefused() throws IOException {
    Files.write(data.resolve("xdms.db-wal"), new byte[PAGE]);
    assertThatThrownBy(() -> server().start().close()).hasMessageContaining("is missing");
  }

  @Test
  void onPostgresItNamesTheToolToUse() throws IOException {
    Path settings =
        Files.writeString(
            data.resolve("xdms.yaml"), "store: {url: 'jdbc:postgresql://127.0.0.1/xdms'}");
    Command.run("check-store", "--config", settings).failsSaying("not checked", "pg_amcheck");
  }

  @Test
  void anUnusableTemporaryDirectoryGivesWayToTheDataDirectory() throws Exception {
    Files.write(data.resolve("xdms.db"), sound);
    Process check =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Dorg.sqlite.tmpdir=" + data.resolve("absent"),
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "check-store",
                "--data",
                data.toString())
            .redirectErrorStream(true)
            .start();
    assertThat(new String(check.getInputStream().readAllBytes(), ISO_8859_1))
        .contains("no damage")
        .doesNotContain("Exception");
    assertThat(check.waitFor()).isZero();
  }

  private TestServer server() {
    return new TestServer().with("data.directory", data.toString());
  }

  private void zero(int page) throws IOException {
    byte[] bytes = sound.clone();
    Arrays.fill(bytes, page * PAGE, (page + 1) * PAGE, (byte) 0);
    Files.write(data.resolve("xdms.db"), bytes);
  }

  private void isFoundDamaged(String... words) {
    Command.run("check-store", "--data", data).failsSaying(words);
    Command.run("backup", "--data", data, data.resolve("copy.db")).failsSaying(words);
    assertThat(data.resolve("copy.db")).doesNotExist();
  }
}
