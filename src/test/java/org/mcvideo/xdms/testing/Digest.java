package org.mcvideo.xdms.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The client's side of HTTP Digest (RFC 7616), with {@code qop=auth}. */
public record Digest(String user, String password) {
  private static final String CLIENT_NONCE = "5eed5eed";

  public String answer(String challenge, String method, String uri) {
    return answer(challenge, method, uri, 1);
  }

  /** An Authorization value. As in real clients, quotes in the URI are not escaped. */
  public String answer(String challenge, String method, String uri, int nonceCount) {
    String realm = parameter(challenge, "realm").orElseThrow();
    String nonce = parameter(challenge, "nonce").orElseThrow();
    String algorithm = parameter(challenge, "algorithm").orElse("MD5");
    String count = "%08x".formatted(nonceCount);
    String secret = hash(algorithm, user, realm, password);
    String response =
        hash(algorithm, secret, nonce, count, CLIENT_NONCE, "auth", hash(algorithm, method, uri));
    return "Digest username=\"%s\", realm=\"%s\", nonce=\"%s\", uri=\"%s\", algorithm=%s"
            .formatted(user, realm, nonce, uri, algorithm)
        + ", qop=auth, nc=%s, cnonce=\"%s\", response=\"%s\""
            .formatted(count, CLIENT_NONCE, response)
        + parameter(challenge, "opaque").map(", opaque=\"%s\""::formatted).orElse("");
  }

  /** One parameter of a challenge, without its quotes. */
  public static Optional<String> parameter(String challenge, String name) {
    Matcher found = Pattern.compile("\\b" + name + "=(\"[^\"]*\"|[^\\s,]+)").matcher(challenge);
    return found.find() ? Optional.of(found.group(1).replace("\"", "")) : Optional.empty();
  }

  private static String hash(String algorithm, String... parts) {
    try {
      byte[] text = String.join(":", parts).getBytes(UTF_8);
      return HexFormat.of().formatHex(MessageDigest.getInstance(algorithm).digest(text));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalArgumentException(e);
    }
  }
}
