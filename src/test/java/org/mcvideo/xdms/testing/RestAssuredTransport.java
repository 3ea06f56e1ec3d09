package org.mcvideo.xdms.testing;

import static io.restassured.config.DecoderConfig.decoderConfig;
import static io.restassured.config.EncoderConfig.encoderConfig;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.restassured.RestAssured;
import io.restassured.config.RestAssuredConfig;
import io.restassured.response.Response;
import io.restassured.specification.RequestSpecification;
import java.net.URI;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An ordinary HTTP client, told to leave bodies and media types alone. */
final class RestAssuredTransport implements Transport {
  private static final RestAssuredConfig CONFIG =
      RestAssured.config()
          .encoderConfig(encoderConfig().appendDefaultContentCharsetToContentTypeIfUndefined(false))
          .decoderConfig(decoderConfig().noContentDecoders());

  /** Escapes what a URI cannot hold, and keeps the escapes that the path already has. */
  @Override
  public String target(String path) {
    StringBuilder target = new StringBuilder();
    for (byte b : path.getBytes(UTF_8)) {
      boolean legal = b > ' ' && b < 0x7f && "\"#<>[\\]^`{|}".indexOf(b) < 0;
      target.append(legal ? String.valueOf((char) b) : "%%%02X".formatted(b));
    }
    return target.toString();
  }

  @Override
  public Reply send(
      URI origin,
      String method,
      String target,
      List<Map.Entry<String, String>> headers,
      byte @Nullable [] body) {
    RequestSpecification request =
        RestAssured.given().config(CONFIG).urlEncodingEnabled(false).redirects().follow(false);
    // RestAssured opens a connection for each request and never closes it.
    request.header("Connection", "close");
    if (headers.stream().noneMatch(header -> header.getKey().equalsIgnoreCase("Content-Type"))) {
      request.noContentType();
    }
    headers.forEach(header -> request.header(header.getKey(), header.getValue()));
    if (body != null) {
      request.body(body);
    }
    Response response = request.request(method, origin + target);
    return new Reply(
        method + " " + target,
        response.statusCode(),
        response.headers().asList().stream()
            .map(header -> Map.entry(header.getName(), header.getValue()))
            .toList(),
        response.asByteArray());
  }
}
