package org.mcvideo.xdms.faults;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import org.mcvideo.xdms.testing.Profile;
import org.mcvideo.xdms.testing.User;

/** An administrator's client that keeps its connections, and so is quick enough to make load. */
record Endpoint(String origin, String token) {
  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  Answer get(User user, String... headers) {
    return send("GET", user, "", headers);
  }

  Answer put(User user, String body) {
    return send("PUT", user, body);
  }

  /** A request for the user's profile. Headers are given as name, value, name, value. */
  Answer send(String method, User user, String body, String... headers) {
    HttpRequest.Builder request =
        request("/xcap-root/" + user.document())
            .header("Authorization", "Bearer " + token)
            .header("Content-Type", Profile.MEDIA_TYPE)
            .method(method, HttpRequest.BodyPublishers.ofString(body));
    return exchange(headers.length == 0 ? request : request.headers(headers));
  }

  int readiness() {
    return exchange(request("/health/ready")).status();
  }

  private HttpRequest.Builder request(String path) {
    return HttpRequest.newBuilder(URI.create(origin + path)).timeout(Duration.ofSeconds(60));
  }

  private static Answer exchange(HttpRequest.Builder request) {
    long sent = System.nanoTime();
    try {
      HttpResponse<String> response =
          HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString());
      return new Answer(
          response.statusCode(),
          response.headers().firstValue("ETag").orElse(""),
          response.body(),
          sent,
          System.nanoTime());
    } catch (IOException e) {
      return new Answer(Answer.NONE, "", e.toString(), sent, System.nanoTime());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }
}
