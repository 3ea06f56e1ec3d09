package org.mcvideo.xdms.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;

/** A SIP request as text. Each method gives a changed copy; {@link SipPeer#request} makes one. */
public record SipRequest(String method, Map<String, String> headers, String body) {
  /** A body, or a part of one. */
  public record Part(String type, String text) {}

  /** An info part of the service {@code mcvideo} or {@code mcptt}. */
  public static Part info(String service, String token, String clientId) {
    return new Part(
        "application/vnd.3gpp." + service + "-info+xml",
        ("<%1$sinfo xmlns='urn:3gpp:ns:%1$sInfo:1.0'><%1$s-Params>"
                + "<%1$s-access-token type='Normal'><%1$sString>%2$s</%1$sString></%1$s-access-token>"
                + "<%1$s-client-id type='Normal'><%1$sString>%3$s</%1$sString></%1$s-client-id>"
                + "</%1$s-Params></%1$sinfo>")
            .formatted(service, token, clientId));
  }

  /** Sets a header, in place of any of that name. */
  public SipRequest with(String name, String value) {
    Map<String, String> changed = new LinkedHashMap<>(headers);
    changed.put(name, value);
    return new SipRequest(method, changed, body);
  }

  public SipRequest without(String name) {
    Map<String, String> changed = new LinkedHashMap<>(headers);
    changed.remove(name);
    return new SipRequest(method, changed, body);
  }

  /** One part goes bare, several go in {@code multipart/mixed}, and none clears the body. */
  public SipRequest carrying(Part... parts) {
    if (parts.length == 0) {
      return new SipRequest(method, headers, "").without("Content-Type");
    }
    if (parts.length == 1) {
      return new SipRequest(method, headers, parts[0].text()).with("Content-Type", parts[0].type());
    }
    String boundary = UUID.randomUUID().toString();
    String all =
        Stream.of(parts)
            .map(
                part ->
                    "--"
                        + boundary
                        + "\r\nContent-Type: "
                        + part.type()
                        + "\r\n\r\n"
                        + part.text()
                        + "\r\n")
            .collect(joining("", "", "--" + boundary + "--\r\n"));
    return carrying(new Part("multipart/mixed;boundary=" + boundary, all));
  }

  /** As it goes on the wire, with a true Content-Length unless one was set. */
  public String text() {
    Map<String, String> all = new LinkedHashMap<>(headers);
    all.putIfAbsent("Content-Length", String.valueOf(body.getBytes(UTF_8).length));
    return all.entrySet().stream()
        .map(header -> header.getKey() + ": " + header.getValue() + "\r\n")
        .collect(joining("", method + " sip:xdms@127.0.0.1 SIP/2.0\r\n", "\r\n" + body));
  }
}
