package org.mcvideo.xdms.store;

import java.util.Optional;
import org.mcvideo.xdms.config.Secret;
import org.mcvideo.xdms.store.sql.Engine;

/** Small values that belong to the installation as a whole. */
public record StateTable(Engine engine) {
  private static final int PROBE_BYTES = 64 << 10;

  public Optional<String> get(String name) {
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
    put("probe", Secret.random(PROBE_BYTES / 2).reveal());
  }

  public void put(String name, String value) {
    engine.write(
        "state",
        sql ->
            sql.update(
                "INSERT INTO state (name, value) VALUES (?, ?) ON CONFLICT (name) DO UPDATE SET value = excluded.value",
                name,
                value));
  }
}
