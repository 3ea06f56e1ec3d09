package org.mcvideo.xdms.faults;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.mcvideo.xdms.testing.Ports;

/** A cluster of Debian's PostgreSQL, with fsync on, in a directory and on a port of its own. */
final class Postgres implements AutoCloseable {
  private static final Path VERSIONS = Path.of("/usr/lib/postgresql");

  private final Path programs;
  private final Path home;
  private final Path data;
  private final int port = Ports.free();
  private String host = "127.0.0.1";
  private List<String> launcher = List.of();

  private Postgres(Path directory, String name) throws IOException {
    assertThat(VERSIONS).as("where Debian's package postgresql is installed").isDirectory();
    try (Stream<Path> versions = Files.list(VERSIONS)) {
      programs =
          versions
              .map(version -> version.resolve("bin"))
              .filter(bin -> Files.exists(bin.resolve("initdb")))
              .max(Comparator.naturalOrder())
              .orElseThrow();
    }
    Files.setPosixFilePermissions(directory, PosixFilePermissions.fromString("rwx--x--x"));
    home = own(Files.createDirectory(directory.resolve(name)));
    data = home.resolve("data");
  }

  static Postgres startIn(Path directory) throws IOException {
    return new Postgres(directory, "primary").create();
  }

  /** On the far side of a link that the test can silence. */
  static Postgres startBehind(Link link, Path directory) throws IOException {
    Postgres primary = new Postgres(directory, "primary");
    primary.host = link.farAddress();
    primary.launcher = link.launcher();
    return primary.create();
  }

  /** With small segments, so that it soon needs a new one. It stays down after a panic. */
  static Postgres startWithWalIn(Path disk, Path directory) throws IOException {
    Postgres primary =
        new Postgres(directory, "primary")
            .create("--wal-segsize=1", "--waldir=" + own(disk).resolve("wal"));
    primary.sql("ALTER SYSTEM SET restart_after_crash = off");
    primary.sql("SELECT pg_reload_conf()");
    return primary;
  }

  private Postgres create(String... options) throws IOException {
    List<Object> arguments = new ArrayList<>(List.of("-D", data, "-U", "xdms", "--auth=trust"));
    arguments.addAll(List.of("--encoding=UTF8", "--locale=C", "--no-sync"));
    arguments.addAll(List.of(options));
    run("initdb", arguments.toArray());
    Files.writeString(
        data.resolve("pg_hba.conf"),
        "host all,replication xdms samenet trust\n",
        StandardOpenOption.APPEND);
    start();
    return this;
  }

  /** Starts a copy, without whose word this cluster from now on acknowledges no commit. */
  Postgres startSynchronousStandby() throws IOException {
    Postgres standby = startStandby();
    sql("ALTER SYSTEM SET synchronous_standby_names = '*'");
    sql("SELECT pg_reload_conf()");
    return standby;
  }

  Postgres startStandby() throws IOException {
    Postgres standby = new Postgres(home.getParent(), "standby");
    standby.run(
        "pg_basebackup",
        "-d",
        connection(),
        "-D",
        standby.data,
        "--write-recovery-conf",
        "--checkpoint=fast",
        "--no-sync");
    standby.start();
    return standby;
  }

  /** The settings of a server whose database is on these hosts. */
  static Map<String, String> environment(Postgres... hosts) {
    String addresses = Stream.of(hosts).map(Postgres::address).collect(joining(","));
    return Map.of(
        "XDMS_STORE_URL",
        "jdbc:postgresql://" + addresses + "/postgres",
        "XDMS_STORE_USER",
        "xdms");
  }

  void start() {
    run(
        "pg_ctl",
        "start",
        "-D",
        data,
        "-l",
        home.resolve("log"),
        "-o",
        "-p " + port + " -c listen_addresses=" + host + " -c unix_socket_directories=''");
  }

  boolean isRunning() {
    return Files.exists(data.resolve("postmaster.pid"));
  }

  String address() {
    return host + ":" + port;
  }

  String log() {
    return Host.run("cat", home.resolve("log"));
  }

  /** Ends every process with no checkpoint, so that the next start has to replay the WAL. */
  void crash() {
    run("pg_ctl", "stop", "-D", data, "--mode=immediate");
  }

  /** Shuts down in order, which leaves a standby with all of the WAL. */
  void stop() {
    run("pg_ctl", "stop", "-D", data, "--mode=fast");
  }

  void promote() {
    run("pg_ctl", "promote", "-D", data);
  }

  /** Puts the tables and indexes that are created from now on in this directory. */
  void keepTablesIn(Path directory) {
    sql("CREATE TABLESPACE small LOCATION '" + own(directory) + "'");
    sql("ALTER DATABASE postgres SET default_tablespace = small");
  }

  String sql(String statement) {
    return run("psql", "-XAt", "-d", connection(), "-c", statement).strip();
  }

  @Override
  public void close() {
    if (isRunning()) {
      crash();
    }
  }

  private String connection() {
    return "postgresql://xdms@" + address() + "/postgres";
  }

  /** PostgreSQL refuses to run as root. */
  private String run(String program, Object... arguments) {
    List<Object> command = new ArrayList<>(launcher);
    if (Host.isRoot()) {
      command.addAll(List.of("runuser", "-u", "postgres", "--"));
    }
    command.add(programs.resolve(program));
    command.addAll(List.of(arguments));
    return Host.run(command.toArray());
  }

  private static Path own(Path directory) {
    if (Host.isRoot()) {
      Host.run("chown", "postgres", directory);
    }
    return directory;
  }
}
