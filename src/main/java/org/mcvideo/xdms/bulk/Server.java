package org.mcvideo.xdms.bulk;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.mcvideo.xdms.config.Secret;
import org.mcvideo.xdms.config.SetupException;
import org.mcvideo.xdms.store.Document;
import org.mcvideo.xdms.xcap.DocumentSelector;
import org.mcvideo.xdms.xcap.ETag;
import org.mcvideo.xdms.xcap.Refusal;
import org.mcvideo.xdms.xml.XmlParser;
import org.mcvideo.xdms.xml.XmlText;

/**
 * A running server, as its administrator. What it refuses of one document is a {@link Refusal};
 * what would fail for all of them is a {@link SetupException}.
 */
public final class Server {
  static final ObjectMapper JSON = new ObjectMapper();
  private static final Duration PATIENCE = Duration.ofSeconds(60);
  private static final int ATTEMPTS = 6;
  private static final byte[] NO_BODY = {};

  private final HttpClient http =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .connectTimeout(Duration.ofSeconds(10))
          .build();
  private final String origin;
  private final AdminLogin login;
  private final String root;

  /** {@code url} is the server's origin or its XCAP root. */
  public Server(URI url, Secret password) {
    if (url.getHost() == null
        || url.getUserInfo() != null
        || !String.valueOf(url.getScheme()).matches("https?")) {
      throw new SetupException(
          "--url must read as http://host:port or https://host:port, with no password in it.");
    }
    origin = url.getScheme() + "://" + url.getRawAuthority();
    login = new AdminLogin(password, url);
    root =
        json("about")
            .orElseThrow(() -> new SetupException(origin + " is not an XDMS."))
            .path("xcapRoot")
            .asText();
  }

  Optional<Document> document(DocumentSelector place) {
    return get(root + place);
  }

  /** Replaces exactly the version that was seen, so that nobody's change in between is lost. */
  List<String> put(DocumentSelector place, byte[] body, Optional<Document> seen) {
    return accepted(
            send(
                "PUT",
                root + place,
                body,
                seen.map(old -> new String[] {"If-Match", old.etag().quoted()})
                    .orElse(new String[] {"If-None-Match", "*"})))
        .headers()
        .allValues("XDMS-Warning");
  }

  /** A GET below the API's root; empty for 404. */
  Optional<byte[]> api(String path) {
    return get("/api/v1/" + path).map(Document::bytes);
  }

  Optional<JsonNode> json(String path) {
    return api(path).map(this::parse);
  }

  /** Each item of a paged list, fetched a page at a time. */
  Stream<JsonNode> paged(String path, String field, String cursor) {
    return Stream.iterate(
            json(path),
            Optional::isPresent,
            page ->
                page.filter(last -> last.hasNonNull("next"))
                    .flatMap(
                        last ->
                            json(path + "&" + cursor + "=" + encode(last.path("next").asText()))))
        .flatMap(page -> page.orElseThrow().path(field).valueStream());
  }

  /** A PUT below the API's root, which says whether it changed anything. */
  boolean putApi(String path, byte[] body) {
    return accepted(send("PUT", "/api/v1/" + path, body)).statusCode() == 201;
  }

  JsonNode postApi(String path, byte[] body) {
    return parse(accepted(send("POST", "/api/v1/" + path, body)).body());
  }

  static String encode(String parameter) {
    return URLEncoder.encode(parameter, UTF_8);
  }

  private Optional<Document> get(String target) {
    HttpResponse<byte[]> response = send("GET", target, NO_BODY);
    return response.statusCode() == 404
        ? Optional.empty()
        : Optional.of(
            new Document(
                new ETag(
                    accepted(response).headers().firstValue("ETag").orElse("").replace("\"", "")),
                response.body()));
  }

  private JsonNode parse(byte[] body) {
    try {
      return JSON.readTree(body);
    } catch (IOException e) {
      throw new SetupException(origin + " is not an XDMS: its answer is not JSON.", e);
    }
  }

  private static HttpResponse<byte[]> accepted(HttpResponse<byte[]> response) {
    if (response.statusCode() < 300) {
      return response;
    }
    throw new Refusal(
        response.statusCode(),
        response.statusCode() == 409
            ? XmlParser.reread(response.body())
                .children()
                .get(0)
                .attribute("phrase")
                .orElse("Conflict")
            : XmlText.collapse(new String(response.body(), UTF_8)));
  }

  private HttpResponse<byte[]> send(String method, String target, byte[] body, String... headers) {
    for (int attempt = 1; ; attempt++) {
      String authorization = login.authorize(method, target);
      HttpRequest.Builder request =
          HttpRequest.newBuilder(URI.create(origin + target))
              .timeout(PATIENCE)
              .method(method, HttpRequest.BodyPublishers.ofByteArray(body))
              .header("Authorization", authorization);
      HttpResponse<byte[]> response =
          exchange((headers.length == 0 ? request : request.headers(headers)).build());
      int status = response.statusCode();
      if (status != 401 && status != 429 && status < 500) {
        return response;
      }
      boolean hopeful =
          status == 401
              ? login.accept(response.headers().allValues("WWW-Authenticate"), authorization)
              : status == 503;
      if (!hopeful || attempt == ATTEMPTS) {
        throw new SetupException(
            origin
                + " answers "
                + status
                + ": "
                + XmlText.quote(new String(response.body(), UTF_8))
                + (status == 401
                    ? " The password is admin.password, else admin-password under --data."
                    : ""));
      }
      LockSupport.parkNanos(status == 401 ? 0 : Duration.ofSeconds(attempt).toNanos());
    }
  }

  private HttpResponse<byte[]> exchange(HttpRequest request) {
    try {
      return http.send(request, HttpResponse.BodyHandlers.ofByteArray());
    } catch (IOException e) {
      throw new SetupException(
          "Cannot reach the server at "
              + origin
              + ": "
              + requireNonNullElse(e.getMessage(), "nothing listens there")
              + ".",
          e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new SetupException("Interrupted.", e);
    }
  }
}
