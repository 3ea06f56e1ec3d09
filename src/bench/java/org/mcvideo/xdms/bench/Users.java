package org.mcvideo.xdms.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import org.mcvideo.xdms.auth.LabKey;

/** Numbered users, each with a token and a copy of the example profile. */
record Users(LabKey key, String example) {
  private static final Duration TOKEN_LIFE = Duration.ofHours(2);

  static Users of(LabKey key) throws IOException {
    return new Users(key, Files.readString(Path.of("docs/examples/mcvideo-user-profile.xml")));
  }

  String id(int user) {
    return "sip:user" + user + "@example.com";
  }

  /** The profile's place below the XCAP root. */
  String selector(int user) {
    return "org.3gpp.mcvideo.user-profile/users/" + id(user) + "/index";
  }

  /** Editions differ in the profile's name. */
  String profile(int user, int edition) {
    return example
        .replace("sip:alice@example.com", id(user))
        .replace("On duty", "Edition " + edition);
  }

  String token(int user) {
    return key.mint(id(user), false, TOKEN_LIFE, Instant.now());
  }

  String adminToken() {
    return key.mint("bench", true, TOKEN_LIFE, Instant.now());
  }
}
