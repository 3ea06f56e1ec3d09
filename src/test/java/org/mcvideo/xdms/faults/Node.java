package org.mcvideo.xdms.faults;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.mcvideo.xdms.config.Settings;
import org.mcvideo.xdms.store.Store;
import org.mcvideo.xdms.testing.ServerProcess;
import org.mcvideo.xdms.testing.User;

/** A server process. With no variables set, its store is SQLite. */
final class Node implements AutoCloseable {
  private static final List<String> JVM_OPTIONS =
      List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Xmx256m");

  private final Path directory;
  private final Map<String, String> environment;
  private final ServerProcess process;

  Node(Path directory, Map<String, String> environment) throws IOException {
    this(ServerProcess.xdms(JVM_OPTIONS), directory, environment);
  }

  private Node(List<String> program, Path directory, Map<String, String> environment)
      throws IOException {
    this.directory = directory;
    this.environment = environment;
    process = new ServerProcess(program, directory, environment);
  }

  /** A node that runs a packaged jar in place of this build. */
  static Node ofJar(Path jar, Path directory, Map<String, String> environment) throws IOException {
    List<String> program = new ArrayList<>(JVM_OPTIONS);
    program.add(0, Path.of(System.getProperty("java.home"), "bin", "java").toString());
    program.addAll(List.of("-jar", jar.toString()));
    return new Node(program, directory, environment);
  }

  /** Waits until it listens. */
  Endpoint endpoint() {
    return new Endpoint(process.origin(), process.token("admin", true));
  }

  String token(User user) {
    return process.token(user.xui(), false);
  }

  /** Opens its database from this JVM. */
  Store openStore() {
    return Store.openBesideServer(
        Settings.load(
            null, environment, Map.of("data.directory", directory.resolve("data").toString())));
  }

  String log() {
    return process.log();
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
