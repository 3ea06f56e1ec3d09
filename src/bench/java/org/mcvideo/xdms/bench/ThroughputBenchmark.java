package org.mcvideo.xdms.bench;

import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mcvideo.xdms.config.SetupException;

/** The server beside Kamailio and nginx, and against itself with more or larger documents. */
public final class ThroughputBenchmark {
  private static final int USERS = 10_000;
  private static final int PROFILE_BYTES = 5_000;
  private static final int HEAP_MEBIBYTES = 1_024;
  private static final int SMALL_HEAP_MEBIBYTES = 256;
  private static final List<String> USUAL = List.of("peers", "scale", "postgresql");

  private final Scores scores = new Scores();

  private ThroughputBenchmark() {}

  /** Runs the named parts, and exits with 1 where a target is missed. */
  public static void main(String[] parts) throws IOException, SQLException {
    try {
      Child.require("wrk", "wrk");
      ThroughputBenchmark benchmark = new ThroughputBenchmark();
      for (String part : parts.length == 0 ? USUAL : List.of(parts)) {
        switch (part) {
          case "peers" -> benchmark.peers();
          case "scale" -> benchmark.scale(100_000);
          case "million" -> benchmark.scale(1_000_000);
          case "postgresql" -> benchmark.postgresql();
          default ->
              throw new SetupException("The parts are peers, scale, million and postgresql.");
        }
      }
      System.exit(benchmark.scores.hasMissed() ? 1 : 0);
    } catch (SetupException e) {
      System.err.println(e.getMessage());
      System.exit(2);
    }
  }

  private void peers() throws IOException, SQLException {
    Peer.requireInstalled();
    try (Server server = new Server(HEAP_MEBIBYTES, Map.of())) {
      Users users = Users.of(server.key(), PROFILE_BYTES);
      try (Requests ours = new Requests(server, users, USERS)) {
        warmUp(ours);
        reads(ours, users, new Loader(server.root(), users).load(USERS));
        writes(ours, users);
        latency(ours);
        scores.report(
            "Resident memory after all that, with a heap of " + HEAP_MEBIBYTES + " MiB",
            server.residentMebibytes() + " MiB");
        size(server, users);
      }
    }
  }

  /** The compiler shares two cores with the load, and needs about this long. */
  private static void warmUp(Requests ours) throws IOException {
    ours.put().fill();
    ours.put().check(20);
    ours.putElement().check(25);
    ours.getElement().check(5);
    ours.get().check(5);
  }

  private void reads(Requests ours, Users users, List<String> etags)
      throws IOException, SQLException {
    try (Peer nginx = Peer.nginx(users.profile(0, 0));
        Peer kamailio = Peer.kamailio(2);
        Peer writer = kamailio.alongside(1);
        Requests theirs = new Requests(kamailio, users, USERS)) {
      theirs.put().on(List.of(writer.origin())).fill();
      Work get = ours.get();
      Work unchanged = ours.getUnchanged(etags);
      Work element = ours.getElement();
      Work file = ours.getFile(nginx);
      Work theirGet = theirs.get();
      Work theirElement = theirs.getElement();
      Stream.of(unchanged, element, get).forEach(work -> work.check(3));
      Stream.of(file, theirGet, theirElement).forEach(work -> work.check(1));
      Rounds rounds = Rounds.of(get, theirGet, unchanged, file, element, theirElement);
      scores.atLeast("GET, against Kamailio", rounds, get, theirGet, 2.5);
      scores.atLeast("GET, against nginx", rounds, get, file, 0.5);
      scores.atLeast("304, against Kamailio's GET", rounds, unchanged, theirGet, 2.5);
      scores.atLeast("304, against nginx's GET", rounds, unchanged, file, 0.5);
      scores.atLeast("GET of an element, against Kamailio", rounds, element, theirElement, 3);
    }
  }

  private void writes(Requests ours, Users users) throws IOException, SQLException {
    try (Peer kamailio = Peer.kamailio(1);
        Requests theirs = new Requests(kamailio, users, USERS)) {
      Work put = ours.put();
      Work element = ours.putElement();
      Work theirPut = theirs.put();
      theirPut.fill();
      Stream.of(put, element).forEach(work -> work.check(6));
      Rounds rounds = Rounds.of(put, theirPut, element);
      scores.atLeast("PUT, against Kamailio", rounds, put, theirPut, 2);
      scores.atLeast("PUT of an element, against our PUT", rounds, element, put, 0.85);
    }
  }

  private void latency(Requests ours) throws IOException {
    Work get = ours.get();
    Work put = ours.put();
    double[] quiet = new double[Rounds.ROUNDS];
    double[] busy = new double[Rounds.ROUNDS];
    for (int round = 0; round < Rounds.ROUNDS; round++) {
      quiet[round] = get.run(Rounds.SECONDS).p99Millis();
      CompletableFuture<Work.Result> writes = put.start(Rounds.SECONDS);
      busy[round] = get.run(Rounds.SECONDS).p99Millis();
      writes.join();
    }
    double ratio =
        Rounds.median(
            IntStream.range(0, Rounds.ROUNDS).mapToDouble(round -> busy[round] / quiet[round]));
    scores.row(
        "99th-percentile GET while PUTs run, against without",
        millis(busy),
        millis(quiet),
        ratio,
        "under 5",
        ratio < 5);
  }

  private static String millis(double[] rounds) {
    return String.format(Locale.ROOT, "%.1f ms", Rounds.median(DoubleStream.of(rounds)));
  }

  /** Each size in turn replaces the profiles of the same users. */
  private void size(Server server, Users users) throws IOException {
    try (Requests small = new Requests(server, users, USERS / 10);
        Requests large =
            new Requests(server, Users.of(server.key(), 10 * PROFILE_BYTES), USERS / 10)) {
      List<Work> works = List.of(small.put(), small.get(), large.put(), large.get());
      Rounds rounds = Rounds.of(works.toArray(Work[]::new));
      for (int i = 0; i < 2; i++) {
        double ratio = rounds.ratio(works.get(i), works.get(i + 2));
        scores.row(
            "Time of a " + (i == 0 ? "PUT" : "GET") + " of 50 KB, against 5 KB",
            Scores.rate(rounds.rate(works.get(i + 2))),
            Scores.rate(rounds.rate(works.get(i))),
            ratio,
            "at most 12",
            ratio <= 12);
      }
    }
  }

  private void scale(int count) throws IOException {
    try (Server few = new Server(SMALL_HEAP_MEBIBYTES, Map.of());
        Server many = new Server(SMALL_HEAP_MEBIBYTES, Map.of());
        Requests base = new Requests(few, Users.of(few.key(), PROFILE_BYTES), USERS);
        Requests grown = new Requests(many, Users.of(many.key(), PROFILE_BYTES), count)) {
      List<Work> works = List.of(base.get(), grown.get(), base.put(), grown.put());
      works.subList(2, 4).forEach(Work::fill);
      works.get(2).check(25);
      works.get(0).check(12);
      // Brings the database into the page cache, and records each delivery, as the others have.
      works.get(1).fill();
      works.get(1).check(20);
      Rounds rounds = Rounds.of(works.toArray(Work[]::new));
      String stored = String.format(Locale.ROOT, "%,d profiles", count);
      scores.atLeast(
          "GET with " + stored + ", against 10,000", rounds, works.get(1), works.get(0), 0.6);
      scores.atLeast(
          "PUT with " + stored + ", against 10,000", rounds, works.get(3), works.get(2), 0.7);
      scores.report(
          "Resident memory with " + stored + " and a heap of " + SMALL_HEAP_MEBIBYTES + " MiB",
          many.residentMebibytes() + " MiB");
      double seconds =
          Rounds.median(
                  Stream.of(many.restart(), many.restart(), many.restart())
                      .mapToDouble(time -> (double) time.toMillis()))
              / 1e3;
      scores.row(
          "From start to ready with " + stored,
          seconds + " s",
          "2 s",
          seconds / 2,
          "under 1",
          seconds < 2);
    }
  }

  /** One node on PostgreSQL against one on SQLite. */
  private void postgresql() throws IOException {
    try (Peer database = Peer.postgres();
        Server first = new Server(HEAP_MEBIBYTES, Map.of("XDMS_STORE_URL", database.origin()));
        Server embedded = new Server(HEAP_MEBIBYTES, Map.of());
        Requests shared = new Requests(first, Users.of(first.key(), PROFILE_BYTES), USERS);
        Requests single = new Requests(embedded, Users.of(embedded.key(), PROFILE_BYTES), USERS)) {
      shared.put().fill();
      single.put().fill();
      compare("PUT on PostgreSQL, against SQLite", shared.put(), single.put(), 0.5);
      compare("GET on PostgreSQL, against SQLite", shared.get(), single.get(), 0.6);
      queries(first, shared.get());
    }
  }

  private void compare(String name, Work work, Work other, double target) {
    work.check(35);
    other.check(25);
    scores.atLeast(name, Rounds.of(work, other), work, other, target);
  }

  /** The server's own count, which includes its background work. */
  private void queries(Server server, Work get) throws IOException {
    String reads = "xdms_store_operations_seconds_count";
    String requests = "xdms_http_requests_seconds_count";
    double queries = -server.metric(reads);
    double gets = -server.metric(requests);
    get.check(Rounds.SECONDS);
    queries += server.metric(reads);
    gets += server.metric(requests);
    scores.row(
        "Database queries for each GET",
        Math.round(queries) + " queries",
        Math.round(gets) + " GETs",
        queries / gets,
        "under 0.2",
        queries / gets < 0.2);
  }
}
