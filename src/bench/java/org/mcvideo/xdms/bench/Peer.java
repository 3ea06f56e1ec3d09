package org.mcvideo.xdms.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Another server, for comparison. */
record Peer(Child child, String origin) implements AutoCloseable {
  private static final String KAMAILIO_PACKAGES =
      "kamailio kamailio-presence-modules kamailio-sqlite-modules";

  static void requireInstalled() {
    Child.require("nginx", "nginx-light");
    Child.require("kamailio", KAMAILIO_PACKAGES);
  }

  /** Serves the document as {@code /profile.xml}. */
  static Peer nginx(String document) throws IOException {
    return nginx(document, "http", "nginx.conf", "");
  }

  /** The same, with the key and the certificate in that file. */
  static Peer nginxWithTls(String document, String pem) throws IOException {
    return nginx(document, "https", "nginx-tls.conf", pem);
  }

  private static Peer nginx(String document, String scheme, String template, String pem)
      throws IOException {
    Child child = new Child();
    int port = Child.freePort();
    Files.writeString(child.directory().resolve("profile.xml"), document);
    String config = configure(child, template, Map.of("@PORT@", port, "@PEM@", pem));
    child.start(
        List.of(
            Child.require("nginx", "nginx-light"),
            "-e",
            "stderr",
            "-p",
            child.directory().toString(),
            "-c",
            config),
        Map.of(),
        port);
    return new Peer(child, scheme + "://" + Child.HOST + ":" + port);
  }

  static Peer kamailio(int workers) throws IOException, SQLException {
    Child child = new Child();
    Path database = child.directory().resolve("xcap.db");
    try (Connection connection = DriverManager.getConnection("jdbc:sqlite:" + database);
        Statement statement = connection.createStatement()) {
      for (String script : List.of("standard", "presence")) {
        statement.executeUpdate(
            Files.readString(Path.of("/usr/share/kamailio/db_sqlite", script + "-create.sql")));
      }
      statement.execute("PRAGMA journal_mode = WAL");
    }
    return kamailio(child, database, workers);
  }

  /** Another Kamailio on this one's database. Only a single worker can write to it. */
  Peer alongside(int workers) throws IOException {
    return kamailio(new Child(), child.directory().resolve("xcap.db"), workers);
  }

  private static Peer kamailio(Child child, Path database, int workers) throws IOException {
    int port = Child.freePort();
    String config =
        configure(
            child,
            "kamailio.cfg",
            Map.of("@PORT@", port, "@WORKERS@", workers, "@DATABASE@", database));
    child.start(
        List.of(
            Child.require("kamailio", KAMAILIO_PACKAGES),
            "-DD",
            "-E",
            "-m",
            "128",
            "-M",
            "16",
            "-Y",
            child.directory().toString(),
            "-f",
            config),
        Map.of(),
        port);
    return new Peer(child, "http://" + Child.HOST + ":" + port);
  }

  /** A new cluster with Debian's defaults, so with fsync on. The origin is its JDBC URL. */
  static Peer postgres() throws IOException {
    Path bin =
        Path.of(Child.run(List.of(Child.require("pg_config", "postgresql"), "--bindir")).strip());
    Child child = new Child();
    int port = Child.freePort();
    // PostgreSQL refuses to run as root.
    boolean root = System.getProperty("user.name").equals("root");
    List<String> as =
        root
            ? List.of("setpriv", "--reuid=postgres", "--regid=postgres", "--clear-groups")
            : List.of();
    if (root) {
      Child.run(List.of("chown", "postgres", child.directory().toString()));
    }
    String data = child.directory().resolve("data").toString();
    Child.run(
        Stream.concat(
                as.stream(),
                Stream.of(
                    bin.resolve("initdb").toString(),
                    "-D",
                    data,
                    "-U",
                    "xdms",
                    "-A",
                    "trust",
                    "-E",
                    "UTF8",
                    "--no-locale"))
            .toList());
    child.start(
        Stream.concat(
                as.stream(),
                Stream.of(
                    bin.resolve("postgres").toString(),
                    "-D",
                    data,
                    "-h",
                    Child.HOST,
                    "-p",
                    String.valueOf(port),
                    "-k",
                    data))
            .toList(),
        Map.of(),
        port);
    return new Peer(child, "jdbc:postgresql://" + Child.HOST + ":" + port + "/postgres?user=xdms");
  }

  @Override
  public void close() {
    child.close();
  }

  private static String configure(Child child, String name, Map<String, Object> values)
      throws IOException {
    String text = Files.readString(Path.of("src/bench", name));
    for (Map.Entry<String, Object> value : values.entrySet()) {
      text = text.replace(value.getKey(), value.getValue().toString());
    }
    return Files.writeString(child.directory().resolve(name), text).toString();
  }
}
