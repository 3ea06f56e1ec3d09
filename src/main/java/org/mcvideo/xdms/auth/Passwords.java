package org.mcvideo.xdms.auth;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;
import org.mcvideo.xdms.config.Secret;

/** Checks passwords, sent by Digest (RFC 7616) or by Basic (RFC 7617). */
public final class Passwords {
  public static final String ADMIN = "admin";
  public static final String ADMIN_FILE = "admin-password";
  private static final String WRONG = "The user name or the password is wrong.";

  private final String realm;
  private final Secret adminPassword;
  private final Nonces nonces;

  public Passwords(String realm, Secret adminPassword, Nonces nonces) {
    this.realm = realm;
    this.adminPassword = adminPassword;
    this.nonces = nonces;
  }

  List<String> digestChallenges(boolean stale) {
    String nonce = nonces.issue();
    return Stream.of(DigestAlgorithm.values())
        .map(
            algorithm ->
                "Digest realm=\""
                    + realm
                    + "\", qop=\"auth\", nonce=\""
                    + nonce
                    + "\", algorithm="
                    + algorithm.token()
                    + (stale ? ", stale=true" : ""))
        .toList();
  }

  Caller digest(String parameters, String method, String target) throws Denied {
    DigestResponse response = DigestResponse.parse(parameters, target);
    long count = response.count();
    if (!response.isFor(target)) {
      throw new Denied("The Digest uri is not that of this request.");
    }
    if (!response.get("username").equals(ADMIN)
        || !response.proves(
            response.algorithm().hash(ADMIN, realm, adminPassword.reveal()), method)) {
      throw new Denied(WRONG);
    }
    if (!nonces.use(response.get("nonce"), count)) {
      throw new Denied("The Digest nonce has expired or was already used.", true);
    }
    return Caller.named(ADMIN, Role.ADMIN);
  }

  Caller basic(String encoded) throws Denied {
    String pair;
    try {
      pair = new String(Base64.getDecoder().decode(encoded), UTF_8);
    } catch (IllegalArgumentException e) {
      throw new Denied("The Basic credentials are not Base64.");
    }
    if (!DigestAlgorithm.same(pair, ADMIN + ":" + adminPassword.reveal())) {
      throw new Denied(WRONG);
    }
    return Caller.named(ADMIN, Role.ADMIN);
  }
}
