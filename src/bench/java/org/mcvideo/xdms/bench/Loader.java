package org.mcvideo.xdms.bench;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** Stores users' profiles over XCAP, as an administrator. */
final class Loader {
  private final HttpClient http =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final String root;
  private final Users users;
  private final String token;

  Loader(String root, Users users) {
    this.root = root;
    this.users = users;
    token = users.adminToken();
  }

  /** Stores edition 0 for the first {@code count} users, and returns their ETags. */
  List<String> load(int count) {
    String[] etags = new String[count];
    Pace.windowed(count, user -> put(user, 0).thenAccept(etag -> etags[user] = etag));
    return List.of(etags);
  }

  /** Completes with the new ETag, unquoted, and fails where the write is refused. */
  CompletableFuture<String> put(int user, int edition) {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(root + "/" + users.selector(user)))
            .timeout(Duration.ofSeconds(30))
            .header("Authorization", "Bearer " + token)
            .header("Content-Type", "application/vnd.3gpp.mcvideo-user-profile+xml")
            .PUT(HttpRequest.BodyPublishers.ofString(users.profile(user, edition)))
            .build();
    return http.sendAsync(request, HttpResponse.BodyHandlers.ofString()).thenApply(Loader::etag);
  }

  private static String etag(HttpResponse<String> response) {
    if (response.statusCode() / 100 != 2) {
      throw new IllegalStateException(
          "A PUT got " + response.statusCode() + ": " + response.body());
    }
    return response.headers().firstValue("ETag").orElseThrow().replace("\"", "");
  }
}
