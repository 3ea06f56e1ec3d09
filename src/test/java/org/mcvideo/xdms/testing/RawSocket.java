package org.mcvideo.xdms.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.SocketException;
import java.net.URI;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** HTTP/1.1 written by hand, for requests that an HTTP library would repair or refuse. */
public final class RawSocket implements Transport {
  private static final int PATIENCE_MILLIS = 60_000;

  RawSocket() {}

  /** Sends these bytes to a loopback port, and reads until the server closes the connection. */
  public static Reply exchange(int port, byte[] request) {
    ByteArrayOutputStream response = new ByteArrayOutputStream();
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
      socket.setSoTimeout(PATIENCE_MILLIS);
      socket.getOutputStream().write(request);
      socket.getInputStream().transferTo(response);
    } catch (IOException e) {
      // A server that answers without reading the whole request may reset the connection.
      if (!(e instanceof SocketException) || response.size() == 0) {
        throw new UncheckedIOException(e);
      }
    }
    return parse(new String(request, UTF_8).lines().findFirst().orElse(""), response.toByteArray());
  }

  @Override
  public String target(String path) {
    return path;
  }

  /** Adds Content-Length, unless the headers already frame the body. */
  @Override
  public Reply send(
      URI origin,
      String method,
      String target,
      List<Map.Entry<String, String>> headers,
      byte @Nullable [] body) {
    StringBuilder head = new StringBuilder(method + " " + target + " HTTP/1.1\r\n");
    head.append("Host: " + origin.getAuthority() + "\r\nConnection: close\r\n");
    headers.forEach(header -> head.append(header.getKey() + ": " + header.getValue() + "\r\n"));
    boolean framed =
        headers.stream().anyMatch(h -> h.getKey().matches("(?i)Content-Length|Transfer-Encoding"));
    if (body != null && !framed) {
      head.append("Content-Length: " + body.length + "\r\n");
    }
    ByteArrayOutputStream request = new ByteArrayOutputStream();
    request.writeBytes((head + "\r\n").getBytes(UTF_8));
    request.writeBytes(body == null ? new byte[0] : body);
    return exchange(origin.getPort(), request.toByteArray());
  }

  private static Reply parse(String requestLine, byte[] response) {
    String text = new String(response, ISO_8859_1);
    int end = text.indexOf("\r\n\r\n");
    if (end < 0) {
      throw new AssertionError("No HTTP response to " + requestLine + ": " + text);
    }
    List<String> lines = List.of(text.substring(0, end).split("\r\n"));
    return new Reply(
        requestLine,
        Integer.parseInt(lines.get(0).split(" ")[1]),
        lines.stream()
            .skip(1)
            .map(line -> line.split(":", 2))
            .map(field -> Map.entry(field[0], field[1].strip()))
            .toList(),
        Arrays.copyOfRange(response, end + 4, response.length));
  }
}
