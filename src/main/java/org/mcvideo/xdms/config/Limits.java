package org.mcvideo.xdms.config;

/** Bounds on what a request may ask of the server. Sizes are in bytes. */
public record Limits(int body, int nesting, int requestLine) {
  static Limits read(Values values) {
    return new Limits(
        values.get("limits.body", "4MiB", Units::size),
        values.integer("limits.nesting", 64, 1, 1_000),
        values.get("limits.request-line", "8KiB", Units::size));
  }
}
