package org.mcvideo.xdms.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.mcvideo.xdms.auth.LabKey;

/**
 * The packaged jar in a process of its own, on loopback, with a data directory that is thrown away.
 */
final class Server implements AutoCloseable {
  static final String HOST = InetAddress.getLoopbackAddress().getHostAddress();
  private static final Duration PATIENCE = Duration.ofSeconds(60);
  private static final Pattern GREETING = Pattern.compile("(?m)^XCAP root: (\\S+)\\n");
  private static final Pattern HEAP = Pattern.compile("heap +total \\d+K, used (\\d+)K");

  private final Path directory;
  private final Process process;

  private Server(Path directory, Process process) {
    this.directory = directory;
    this.process = process;
  }

  /** {@code settings} are environment variables. The caller's own XDMS variables are left out. */
  static Server start(int heapMebibytes, Map<String, String> settings) throws IOException {
    Path directory = Files.createTempDirectory("xdms-bench");
    String jar = Path.of("target/xdms.jar").toAbsolutePath().toString();
    ProcessBuilder builder =
        new ProcessBuilder(
                tool("java"),
                "-Xmx" + heapMebibytes + "m",
                "-XX:+UseG1GC",
                "-XX:+ExitOnOutOfMemoryError",
                "-jar",
                jar,
                "serve",
                "--port",
                "0")
            .directory(directory.toFile())
            .redirectErrorStream(true)
            .redirectOutput(directory.resolve("log").toFile());
    builder.environment().keySet().removeIf(name -> name.startsWith("XDMS_"));
    builder.environment().put("XDMS_HTTP_HOST", HOST);
    builder.environment().putAll(settings);
    Process process = builder.start();
    Runtime.getRuntime().addShutdownHook(new Thread(process::destroy));
    return new Server(directory, process);
  }

  static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }

  /** The XCAP root's URL, with no final slash, once the server is ready. */
  String awaitRoot() throws IOException, InterruptedException {
    Instant deadline = Instant.now().plus(PATIENCE);
    while (process.isAlive() && Instant.now().isBefore(deadline)) {
      Matcher greeting = GREETING.matcher(log());
      if (greeting.find()) {
        return greeting.group(1);
      }
      Thread.sleep(100);
    }
    throw new IOException("The server did not start:\n" + log());
  }

  LabKey key() {
    return LabKey.in(directory.resolve("data"));
  }

  /** The mebibytes of heap in use after a full collection. */
  long liveHeap() throws IOException {
    jcmd("GC.run");
    String info = jcmd("GC.heap_info");
    Matcher heap = HEAP.matcher(info);
    if (!heap.find()) {
      throw new IOException("jcmd did not report the heap: " + info);
    }
    return Long.parseLong(heap.group(1)) >> 10;
  }

  @Override
  public void close() throws IOException {
    process.destroy();
    process.onExit().completeOnTimeout(process, PATIENCE.toMillis(), TimeUnit.MILLISECONDS).join();
    process.destroyForcibly();
    try (Stream<Path> files = Files.walk(directory)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }

  private String log() throws IOException {
    return Files.readString(directory.resolve("log"));
  }

  private String jcmd(String command) throws IOException {
    Process jcmd =
        new ProcessBuilder(tool("jcmd"), String.valueOf(process.pid()), command)
            .redirectErrorStream(true)
            .start();
    try (InputStream output = jcmd.getInputStream()) {
      return new String(output.readAllBytes(), UTF_8);
    }
  }

  private static String tool(String name) {
    return Path.of(System.getProperty("java.home"), "bin", name).toString();
  }
}
