package org.mcvideo.xdms.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.DoubleStream;
import org.mcvideo.xdms.config.Secret;
import org.mcvideo.xdms.config.SetupException;

/** Finds among many profiles on both engines, and a change of them all against the PUT rate. */
public final class FleetBenchmark {
  private static final int USUAL_SIZE = 100_000;
  private static final int HEAP_MEBIBYTES = 256;
  private static final int PROFILE_BYTES = 5_000;
  private static final int TRIES = 5;
  private static final Duration BETWEEN_GETS = Duration.ofMillis(20);

  /** So many users are in a group and of a type that no others have. */
  private static final int FEW = 100;

  private static final String ORGANISATION = "Riverside Fire and Rescue";
  private static final String RIGHT = "allow-regroup";

  private final Scores scores = new Scores();
  private final HttpClient http =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final int size;

  private FleetBenchmark(int size) {
    this.size = size;
  }

  /** Takes the number of profiles, and exits with 1 where a target is missed. */
  public static void main(String[] args) throws IOException {
    try {
      if (args.length > 1 || (args.length == 1 && !args[0].matches("[1-9]\\d{3,6}"))) {
        throw new SetupException("Give the number of profiles, from 1000 to 9999999, or nothing.");
      }
      Child.require("wrk", "wrk");
      Child.require("pg_config", "postgresql");
      FleetBenchmark benchmark =
          new FleetBenchmark(args.length == 0 ? USUAL_SIZE : Integer.parseInt(args[0]));
      benchmark.measure("SQLite", Map.of());
      try (Peer database = Peer.postgres()) {
        benchmark.measure("PostgreSQL", Map.of("XDMS_STORE_URL", database.origin()));
      }
      System.exit(benchmark.scores.hasMissed() ? 1 : 0);
    } catch (SetupException e) {
      System.err.println(e.getMessage());
      System.exit(2);
    }
  }

  private void measure(String engine, Map<String, String> settings) throws IOException {
    try (Server server = new Server(HEAP_MEBIBYTES, settings)) {
      Users users = Users.of(server.key(), PROFILE_BYTES);
      // The load's script puts each user's number in the place of @ID@.
      Users named =
          new Users(server.key(), users.example().replace("Alice Moreau", "Responder @ID@"));
      Users divers =
          new Users(
              server.key(),
              users.example().replace("engine-7", "boat-1").replace("First responder", "Diver"));
      try (Requests requests = new Requests(server, named, size)) {
        Loader few = new Loader(server.root(), divers);
        // The first writes load the schemas, and would keep a burst waiting for connections.
        few.load(FEW);
        requests.put().fill();
        few.load(FEW);
        finds(engine, server, "Bearer " + users.adminToken());
        if (settings.isEmpty()) {
          change(server, users, requests.put());
        }
      }
    }
  }

  private void finds(String engine, Server server, String admin) throws IOException {
    String profiles = server.origin() + "/api/v1/profiles";
    find(engine + ": all, by name", profiles + "?order=name", admin, size);
    find(engine + ": a small group", profiles + "?group=sip:boat-1@example.com", admin, FEW);
    find(engine + ": a right", profiles + "?right=allow-private-call", admin, size);
    find(engine + ": a right that nobody has", profiles + "?right=" + RIGHT, admin, 0);
    find(engine + ": a type, enabled", profiles + "?type=Diver&disabled=false", admin, FEW);
    find(engine + ": free text, by name", profiles + "?q=boat&order=name", admin, FEW);
    find(engine + ": counts", profiles + "/counts", admin, size);
    find(
        engine + ": all, by name, for an organisation's administrator",
        profiles + "?order=name",
        limitedAdministrator(server),
        size);
  }

  private void find(String name, String url, String authorization, int expected)
      throws IOException {
    double[] seconds = new double[TRIES];
    for (int i = 0; i < TRIES; i++) {
      long start = System.nanoTime();
      requireTotal(url, authorization, expected);
      seconds[i] = (System.nanoTime() - start) / 1e9;
    }
    double median = Rounds.median(DoubleStream.of(seconds));
    scores.row(
        name, String.format(Locale.ROOT, "%.2f s", median), "1 s", median, "under 1", median < 1);
  }

  /** The time is the whole command's, with its start and its preview. */
  private void change(Server server, Users users, Work put) throws IOException {
    int seconds = Math.max(2, Math.min(10, size / 10_000));
    put.check(seconds);
    double puts = put.run(seconds).rate();
    String admin = "Bearer " + users.adminToken();

    long start = System.nanoTime();
    CompletableFuture<Long> end =
        CompletableFuture.supplyAsync(
            () -> {
              server.command(
                  "change", "--all", "--grant", RIGHT, "--yes", "--url", server.origin());
              return System.nanoTime();
            },
            task -> new Thread(task).start());
    List<Long> gets = new ArrayList<>();
    do {
      long sent = System.nanoTime();
      get(server.root() + "/" + users.selector((int) (gets.size() * 7_919L % size)), admin);
      gets.add(System.nanoTime() - sent);
      LockSupport.parkNanos(BETWEEN_GETS.toNanos());
    } while (!end.isDone());
    double changes = size * 1e9 / (end.join() - start);

    requireTotal(server.origin() + "/api/v1/profiles?right=" + RIGHT, admin, size);
    scores.row(
        "SQLite: a change of all, against PUT",
        Scores.rate(changes),
        Scores.rate(puts),
        changes / puts,
        "at least 0.5",
        changes / puts >= 0.5);
    scores.report(
        "SQLite: " + gets.size() + " GETs meanwhile",
        new Latencies(gets.stream().sorted().toList()).summary());
  }

  private static String limitedAdministrator(Server server) throws IOException {
    try (Child files = new Child()) {
      String password = Secret.random(16).reveal();
      Path file = Files.writeString(files.directory().resolve("password"), password);
      server.command(
          "account",
          "add",
          "chief",
          "--role",
          "admin",
          "--organisation",
          ORGANISATION,
          "--password-file",
          file.toString());
      return "Basic " + Base64.getEncoder().encodeToString(("chief:" + password).getBytes(UTF_8));
    }
  }

  private void requireTotal(String url, String authorization, int expected) throws IOException {
    int total = new ObjectMapper().readTree(get(url, authorization)).path("total").asInt(-1);
    if (total != expected) {
      throw new SetupException(url + " finds " + total + " profiles, and not " + expected);
    }
  }

  private String get(String url, String authorization) {
    HttpResponse<String> response =
        http.sendAsync(
                HttpRequest.newBuilder(URI.create(url))
                    .timeout(Child.PATIENCE)
                    .header("Authorization", authorization)
                    .build(),
                HttpResponse.BodyHandlers.ofString())
            .join();
    if (response.statusCode() != 200) {
      throw new SetupException(url + " got " + response.statusCode() + ": " + response.body());
    }
    return response.body();
  }
}
