package org.mcvideo.xdms.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The kinds of work on one server's users. */
final class Requests implements AutoCloseable {
  private static final String USER = "sip:user@ID@@example.com";
  private static final String NODE = "/~~/mcvideo-user-profile/OnNetwork/MCVideoGroupInfo%5B2%5D";
  private static final String OWNER = "Authorization: Bearer @TOKEN@\r\n";

  private final Child files = new Child();
  private final String origin;
  private final String path;
  private final String profile;
  private final int count;
  private final String owner;
  private final String admin;

  /** Each user reads with a token of their own, and an administrator writes. */
  Requests(Server server, Users users, int count) throws IOException {
    this(
        server.origin(),
        Users.AUID,
        users,
        count,
        OWNER,
        "Authorization: Bearer " + users.adminToken() + "\r\n");
    column("TOKEN", IntStream.range(0, count).mapToObj(users::token));
  }

  /** Kamailio knows no MCVideo AUID, so it stores the same bytes as a resource list. */
  Requests(Peer kamailio, Users users, int count) throws IOException {
    this(kamailio.origin(), "resource-lists", users, count, "", "");
  }

  private Requests(String origin, String auid, Users users, int count, String owner, String admin)
      throws IOException {
    this.origin = origin;
    this.count = count;
    this.owner = owner;
    this.admin = admin;
    path = "/xcap-root/" + auid + "/users/" + USER + "/index";
    profile = users.profile(USER, "@SERIAL@");
  }

  Work get() throws IOException {
    return work("GET " + path, owner, "", 200);
  }

  Work getElement() throws IOException {
    return work("GET " + path + NODE, owner, "", 200);
  }

  /** {@code etags} are the users' current ones, in order. */
  Work getUnchanged(List<String> etags) throws IOException {
    column("ETAG", etags.stream());
    return work("GET " + path, owner + "If-None-Match: \"@ETAG@\"\r\n", "", 304);
  }

  Work getFile(Peer nginx) throws IOException {
    return work("GET /profile.xml", "", "", 200).on(List.of(nginx.origin()));
  }

  Work put() throws IOException {
    return work(
        "PUT " + path,
        admin + "Content-Type: application/vnd.3gpp.mcvideo-user-profile+xml\r\n",
        profile,
        200);
  }

  Work putElement() throws IOException {
    return work(
        "PUT " + path + "/~~/mcvideo-user-profile/ProfileName",
        admin + "Content-Type: application/xcap-el+xml\r\n",
        "<ProfileName xml:lang=\"en\">Edition @SERIAL@</ProfileName>",
        200);
  }

  @Override
  public void close() {
    files.close();
  }

  private void column(String name, Stream<String> values) throws IOException {
    try (PrintWriter lines = new PrintWriter(files.directory().resolve(name).toFile(), UTF_8)) {
      values.forEach(lines::println);
    }
  }

  private Work work(String line, String headers, String body, int status) throws IOException {
    int length =
        body.replace("@ID@", "0000000").replace("@SERIAL@", "000000000").getBytes(UTF_8).length;
    String request =
        line
            + " HTTP/1.1\r\nHost: "
            + Child.HOST
            + "\r\n"
            + headers
            + (length > 0 ? "Content-Length: " + length + "\r\n" : "")
            + "\r\n"
            + body;
    return new Work(
        List.of(origin),
        Files.writeString(Files.createTempFile(files.directory(), "request", ""), request),
        count,
        status);
  }
}
