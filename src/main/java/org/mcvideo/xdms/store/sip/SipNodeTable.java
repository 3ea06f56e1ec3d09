package org.mcvideo.xdms.store.sip;

import java.util.List;
import org.mcvideo.xdms.store.sql.Engine;

/** The nodes that serve SIP, and their signs of life. */
public final class SipNodeTable {
  /** A node. Its name is new at each start, and its address is what peers are told. */
  public record Heartbeat(String name, String address, long beat) {}

  private final Engine engine;

  public SipNodeTable(Engine engine) {
    this.engine = engine;
  }

  public void beat(String name, String address) {
    engine.write(
        "node " + name,
        sql ->
            sql.update(
                "INSERT INTO sip_nodes VALUES (?, ?, 0) ON CONFLICT (name) DO UPDATE SET beat = sip_nodes.beat + 1",
                name,
                address));
  }

  public List<Heartbeat> all() {
    return engine.read(
        sql ->
            sql.list(
                "SELECT name, address, beat FROM sip_nodes",
                row -> new Heartbeat(row.getString(1), row.getString(2), row.getLong(3))));
  }

  /** Removes a node, unless it has beaten since. */
  public void remove(Heartbeat last) {
    engine.write(
        "node " + last.name(),
        sql ->
            sql.update(
                "DELETE FROM sip_nodes WHERE name = ? AND beat = ?", last.name(), last.beat()));
  }
}
