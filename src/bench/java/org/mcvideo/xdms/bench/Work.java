package org.mcvideo.xdms.bench;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.mcvideo.xdms.config.SetupException;

/**
 * One kind of request, which wrk sends for random users over 32 connections in all.
 *
 * @param template as src/bench/requests.lua reads it
 * @param status what each reply must have
 */
record Work(List<String> origins, Path template, int users, int status) {
  private static final int CONNECTIONS = 32;
  private static final Pattern RESULT = Pattern.compile("RESULT (\\d+) (\\d+) (\\d+) (\\d+)");

  /** Requests a second, and the 99th percentile of their latency. */
  record Result(double rate, double p99Millis) {}

  /** Sends the request once for each user. */
  void fill() {
    wrk(origins.get(0), CONNECTIONS, 3_600, "fill");
  }

  /** Runs it with each reply's status checked, which slows wrk, and so is for warming up. */
  void check(int seconds) {
    inParallel(seconds, "check");
  }

  Result run(int seconds) {
    List<MatchResult> results = inParallel(seconds, "run");
    return new Result(
        results.stream()
            .mapToDouble(
                result -> 1e6 * Long.parseLong(result.group(1)) / Long.parseLong(result.group(2)))
            .sum(),
        results.stream()
            .mapToDouble(result -> Long.parseLong(result.group(3)) / 1e3)
            .max()
            .orElseThrow());
  }

  /** Runs it on a thread of its own. */
  CompletableFuture<Result> start(int seconds) {
    return CompletableFuture.supplyAsync(() -> run(seconds), task -> new Thread(task).start());
  }

  Work on(List<String> others) {
    return new Work(others, template, users, status);
  }

  private List<MatchResult> inParallel(int seconds, String mode) {
    List<CompletableFuture<String>> runs =
        origins.stream()
            .map(
                origin ->
                    CompletableFuture.supplyAsync(
                        () -> wrk(origin, CONNECTIONS / origins.size(), seconds, mode),
                        task -> new Thread(task).start()))
            .toList();
    return runs.stream()
        .map(CompletableFuture::join)
        .map(
            output ->
                RESULT
                    .matcher(output)
                    .results()
                    .filter(result -> result.group(4).equals("0"))
                    .findFirst()
                    .orElseThrow(
                        () ->
                            new SetupException("A run had errors, and does not count:\n" + output)))
        .toList();
  }

  private String wrk(String origin, int connections, int seconds, String mode) {
    return Child.run(
        List.of(
            Child.require("wrk", "wrk"),
            "-t1",
            "-c" + connections,
            "-d" + seconds + "s",
            "--timeout",
            "20s",
            "-s",
            "src/bench/requests.lua",
            origin,
            "--",
            template.toString(),
            String.valueOf(users),
            mode,
            String.valueOf(status)));
  }
}
