package org.mcvideo.xdms.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mcvideo.xdms.store.Store;

/** SIGKILL of the server under concurrent writes loses nothing that it acknowledged. */
@Tag("faults")
class KillTest {
  private static final int ROUNDS = 20;

  @TempDir Path directory;

  @Test
  void onSqlite() throws IOException {
    killRepeatedly("SQLite", Map.of());
  }

  @Test
  void onPostgres() throws IOException {
    try (Postgres database = Postgres.startIn(directory)) {
      killRepeatedly("PostgreSQL", Postgres.environment(database));
    }
  }

  private void killRepeatedly(String engine, Map<String, String> environment) throws IOException {
    Random random = new Random(4825);
    try (Load load = new Load()) {
      for (int round = 0; round < ROUNDS; round++) {
        try (Node node = new Node(directory, environment)) {
          Endpoint server = node.endpoint();
          load.verify(server);
          load.start(server);
          load.await(200, 10 + random.nextInt(80));
          node.kill();
          load.stop();
        }
      }
      try (Node node = new Node(directory, environment);
          Store store = node.openStore()) {
        load.verify(node.endpoint());
        load.report(ROUNDS + " kills on " + engine, load.audit(store));
      }
      assertThat(load.writeStatuses()).contains(Answer.NONE).isSubsetOf(200, 201, Answer.NONE);
    }
  }
}
