package org.mcvideo.xdms.http;

import static java.util.Objects.requireNonNullElse;

import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Collections;
import org.eclipse.jetty.ee10.servlet.ServletContextRequest;
import org.eclipse.jetty.util.URIUtil;
import org.jspecify.annotations.Nullable;
import org.mcvideo.xdms.auth.Credentials;
import org.mcvideo.xdms.config.Settings;
import org.mcvideo.xdms.xcap.Preconditions;
import org.mcvideo.xdms.xcap.Refusal;

/**
 * A request. Only its raw path and query are read: the servlet API's decoded path drops {@code
 * ;user=phone}, which would merge two users.
 */
final class Call implements Credentials {
  private final HttpServletRequest request;
  private final Settings settings;

  Call(HttpServletRequest request, Settings settings) {
    this.request = request;
    this.settings = settings;
  }

  @Override
  public @Nullable String header(String name) {
    return request.getHeader(name);
  }

  @Override
  public String method() {
    return request.getMethod();
  }

  @Override
  public String target() {
    return query() == null ? path() : path() + "?" + query();
  }

  @Override
  public boolean isConfidential() {
    return request.isSecure() || peer().isLoopbackAddress();
  }

  @Override
  public InetAddress peer() {
    return ((InetSocketAddress)
            ServletContextRequest.getServletContextRequest(request)
                .getConnectionMetaData()
                .getRemoteSocketAddress())
        .getAddress();
  }

  String path() {
    return request.getRequestURI();
  }

  @Nullable String query() {
    return request.getQueryString();
  }

  /** The XCAP root's URL as this client reaches it. */
  String xcapRoot() {
    return URIUtil.newURI(request.getScheme(), request.getServerName(), request.getServerPort())
        + settings.http().root();
  }

  Preconditions preconditions() {
    return new Preconditions(listHeader("If-Match"), listHeader("If-None-Match"));
  }

  /**
   * Refuses any other media type. None at all is taken as right, since {@code curl -T} sends none.
   */
  void requireMediaType(String expected) {
    String given = requireNonNullElse(header("Content-Type"), "");
    String type =
        given.substring(0, given.contains(";") ? given.indexOf(';') : given.length()).trim();
    if (!type.isEmpty() && !type.equalsIgnoreCase(expected)) {
      throw new Refusal(415, "Send the header Content-Type: " + expected);
    }
    String coding = header("Content-Encoding");
    if (coding != null && !coding.equalsIgnoreCase("identity")) {
      throw new Refusal(415, "Send the body with no Content-Encoding.")
          .with("Accept-Encoding", "identity");
    }
  }

  byte[] body() {
    int limit = settings.limits().body();
    if (header("Content-Range") != null) {
      throw Refusal.badRequest("A body cannot be sent in parts; leave out Content-Range.");
    }
    try {
      byte[] body =
          request.getContentLengthLong() > limit
              ? null
              : request.getInputStream().readNBytes(limit + 1);
      if (body == null || body.length > limit) {
        throw new Refusal(413, "The body is larger than the limit of " + limit + " bytes.");
      }
      return body;
    } catch (IOException e) {
      throw Refusal.badRequest("The body did not arrive whole.");
    }
  }

  void checkLength() {
    int limit = settings.limits().requestLine();
    if (method().length() + target().length() + request.getProtocol().length() + 2 > limit) {
      throw new Refusal(414, "The request line is longer than the limit of " + limit + " bytes.");
    }
  }

  private @Nullable String listHeader(String name) {
    return header(name) == null
        ? null
        : String.join(",", Collections.list(request.getHeaders(name)));
  }
}
