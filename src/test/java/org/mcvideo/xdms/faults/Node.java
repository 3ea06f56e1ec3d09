package org.mcvideo.xdms.faults;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.mcvideo.xdms.config.Settings;
import org.mcvideo.xdms.store.Store;
import org.mcvideo.xdms.testing.ServerProcess;

/** A server process. With no variables set, its store is SQLite. */
final class Node implements AutoCloseable {
  private final Path directory;
  private final Map<String, String> environment;
  private final ServerProcess process;

  Node(Path directory, Map<String, String> environment) throws IOException {
    this.directory = directory;
    this.environment = environment;
    process =
        new ServerProcess(
            directory, environment, "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Xmx256m");
  }

  /** Waits until it listens. */
  Endpoint endpoint() {
    return new Endpoint(process.origin(), process.token("admin", true));
  }

  /** Opens its database from this JVM. */
  Store openStore() {
    return Store.openBesideServer(
        Settings.load(
            null, environment, Map.of("data.directory", directory.resolve("data").toString())));
  }

  long pid() {
    return process.pid();
  }

  void kill() {
    process.close();
  }

  @Override
  public void close() {
    kill();
  }
}
