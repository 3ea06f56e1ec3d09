package org.mcvideo.xdms.config;

import java.time.Duration;

/** Bounds on what a request may ask of the server. Sizes are in bytes. */
public record Limits(
    int body,
    int aliasSize,
    int aliases,
    int ownerHistory,
    int nesting,
    int requestLine,
    Duration requestTimeout,
    Duration idleTimeout,
    int connections,
    int connectionsPerAddress,
    int concurrency,
    int queue) {
  static Limits read(SettingsReader values) {
    int connections = values.integer("limits.connections", 4096, 1, 1_000_000);
    return new Limits(
        values.get("limits.body", "4MiB", Units::size),
        values.get("limits.alias-size", "1KiB", Units::size),
        values.integer("limits.aliases", 100, 1, 1_000_000),
        values.get("limits.owner-history", "64MiB", Units::size),
        values.integer("limits.nesting", 64, 1, 1_000),
        values.get("limits.request-line", "8KiB", Units::size),
        values.get("limits.request-timeout", "30s", Units::duration),
        values.get("limits.idle-timeout", "30s", Units::duration),
        connections,
        values
            .optional("limits.connections-per-address", text -> Units.integer(text, 1, 1_000_000))
            .orElse(connections - connections / 4),
        values.integer("limits.concurrency", 128, 2, 10_000),
        values.integer("limits.queue", 1024, 0, 1_000_000));
  }
}
