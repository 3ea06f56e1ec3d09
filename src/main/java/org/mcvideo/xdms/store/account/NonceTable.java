package org.mcvideo.xdms.store.account;

import java.time.Instant;
import org.mcvideo.xdms.store.sql.Engine;

/** The Digest nonce counts that have been used, on any node. Only a shared database has it. */
public final class NonceTable {
  private final Engine engine;

  public NonceTable(Engine engine) {
    this.engine = engine;
  }

  public boolean firstUse(String nonce, long count, Instant expiry) {
    return engine.write(
            "nonce " + nonce + count,
            sql ->
                sql.update(
                    "INSERT INTO nonce_uses VALUES (?, ?, ?) ON CONFLICT DO NOTHING",
                    nonce,
                    count,
                    expiry.toEpochMilli()))
        == 1;
  }

  public void forgetExpired(Instant before) {
    engine.write(
        "nonces",
        sql -> sql.update("DELETE FROM nonce_uses WHERE expires_at < ?", before.toEpochMilli()));
  }
}
