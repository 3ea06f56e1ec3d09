package org.mcvideo.xdms.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mcvideo.xdms.config.SetupException;

/** A program that the benchmark has started, with a directory of its own that goes when it ends. */
final class Child implements AutoCloseable {
  static final String HOST = "127.0.0.1";
  static final Duration PATIENCE = Duration.ofSeconds(60);

  private final Path directory;
  private @Nullable Process process;

  Child() throws IOException {
    directory = Files.createTempDirectory("xdms-bench");
    Runtime.getRuntime().addShutdownHook(new Thread(this::close));
  }

  static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }

  /** The path of an installed program. The benchmark never installs one itself. */
  static String require(String program, String packages) {
    return Stream.of((System.getenv("PATH") + ":/usr/sbin").split(":", -1))
        .map(folder -> Path.of(folder, program))
        .filter(Files::isExecutable)
        .findFirst()
        .orElseThrow(
            () ->
                new SetupException(
                    program
                        + " is not installed. On Debian: apt-get install --no-install-recommends "
                        + packages))
        .toString();
  }

  /** Runs a program to its end, and returns what it printed. */
  static String run(List<String> command) {
    try {
      Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
      String output = new String(process.getInputStream().readAllBytes(), UTF_8);
      if (process.onExit().join().exitValue() != 0) {
        throw new SetupException(command.get(0) + " failed: " + output);
      }
      return output;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Path directory() {
    return directory;
  }

  long pid() {
    return requireNonNull(process).pid();
  }

  /** Starts the program, and waits until it listens on the port. */
  void start(List<String> command, Map<String, String> variables, int port) throws IOException {
    Path log = directory.resolve("log");
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(directory.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    builder.environment().keySet().removeIf(name -> name.startsWith("XDMS_"));
    builder.environment().putAll(variables);
    Process started = builder.start();
    process = started;
    Instant deadline = Instant.now().plus(PATIENCE);
    while (!listens(port)) {
      if (!started.isAlive() || Instant.now().isAfter(deadline)) {
        throw new SetupException(command.get(0) + " did not start: " + Files.readString(log));
      }
      LockSupport.parkNanos(Duration.ofMillis(10).toNanos());
    }
  }

  synchronized void stop() {
    Process running = process;
    if (running != null) {
      running.destroy();
      running
          .onExit()
          .completeOnTimeout(running, PATIENCE.toMillis(), TimeUnit.MILLISECONDS)
          .join()
          .destroyForcibly();
    }
  }

  @Override
  public synchronized void close() {
    stop();
    run(List.of("rm", "-rf", directory.toString()));
  }

  private static boolean listens(int port) {
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
      return socket.isConnected();
    } catch (IOException notYet) {
      return false;
    }
  }
}
