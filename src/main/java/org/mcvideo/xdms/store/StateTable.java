package org.mcvideo.xdms.store;

import java.sql.SQLException;
import java.util.Optional;
import org.mcvideo.xdms.config.Secret;
import org.mcvideo.xdms.store.sql.Engine;
import org.mcvideo.xdms.store.sql.Sql;

/** Small values that belong to the installation as a whole. */
public record StateTable(Engine engine) {
  private static final int PROBE_BYTES = 64 << 10;

  public Optional<String> get(String name) {
    return engine.read(
        sql -> sql.first("SELECT value FROM state WHERE name = ?", row -> row.getString(1), name));
  }

  /** A value that is a number, or 0. */
  long number(String name) {
    return Long.parseLong(get(name).orElse("0"));
  }

  /** Stores a number, unless a higher one is there: another node may have got further. */
  static int raise(Sql sql, String name, long number) throws SQLException {
    return sql.update(
        """
        INSERT INTO state (name, value) VALUES (?, ?) ON CONFLICT (name) DO UPDATE SET value = excluded.value
        WHERE CAST(state.value AS BIGINT) < CAST(excluded.value AS BIGINT)""",
        name,
        String.valueOf(number));
  }

  /** Stores a value, unless one is there. */
  static int offer(Sql sql, String name, String value) throws SQLException {
    return sql.update(
        "INSERT INTO state (name, value) VALUES (?, ?) ON CONFLICT DO NOTHING", name, value);
  }

  /** The value that is stored, which is {@code offered} where there was none. */
  String agreeOn(String name, String offered) {
    return get(name)
        .orElseGet(
            () -> {
              engine.write("state", sql -> offer(sql, name, offered));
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
