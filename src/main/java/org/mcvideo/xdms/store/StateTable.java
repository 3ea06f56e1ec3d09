package org.mcvideo.xdms.store;

import java.util.Optional;
import org.mcvideo.xdms.config.Secret;
import org.mcvideo.xdms.store.sql.Engine;

/** Small values that belong to the installation as a whole. */
record StateTable(Engine engine) {
  private static final int PROBE_BYTES = 64 << 10;

  Optional<String> get(String name) {
    return engine.read(
        sql -> sql.first("SELECT value FROM state WHERE name = ?", row -> row.getString(1), name));
  }

  /** The value that is stored, which is {@code offered} where there was none. */
  String agreeOn(String name, String offered) {
    return get(name)
        .orElseGet(
            () -> {
              engine.write(
                  "state",
                  sql ->
                      sql.update(
                          "INSERT INTO state (name, value) VALUES (?, ?) ON CONFLICT DO NOTHING",
                          name,
                          offered));
              return get(name).orElseThrow();
            });
  }

  /** Throws StoreException unless the database can take a write the size of a few profiles. */
  void proveWritable() {
    String filler = Secret.random(PROBE_BYTES / 2).reveal();
    engine.write(
        "state",
        sql ->
            sql.update(
                "INSERT INTO state (name, value) VALUES ('probe', ?) ON CONFLICT (name) DO UPDATE SET value = excluded.value",
                filler));
  }
}
