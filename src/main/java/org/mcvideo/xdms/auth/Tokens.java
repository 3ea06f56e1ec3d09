package org.mcvideo.xdms.auth;

import static java.util.Objects.requireNonNullElse;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import java.text.ParseException;
import java.time.Clock;
import java.time.Duration;
import java.util.Date;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.mcvideo.xdms.usage.Service;
import org.mcvideo.xdms.xcap.Xui;

/** Verifies bearer tokens (RFC 6750; TS 33.180 annex B). */
public final class Tokens {
  private static final Duration CLOCK_SKEW = Duration.ofSeconds(30);

  private final LabKey labKey;
  private final Clock clock;

  public Tokens(LabKey labKey, Clock clock) {
    this.labKey = labKey;
    this.clock = clock;
  }

  public Caller verify(String token) throws Denied {
    try {
      SignedJWT jwt = SignedJWT.parse(token);
      if (!labKey.signed(jwt)) {
        throw new Denied("The token's signature is not valid.");
      }
      checkTimes(jwt.getJWTClaimsSet());
      return caller(jwt.getJWTClaimsSet());
    } catch (ParseException | JOSEException | RuntimeException e) {
      throw new Denied("The token is not a signed JWT.");
    }
  }

  private void checkTimes(JWTClaimsSet claims) throws Denied {
    Date expiry = claims.getExpirationTime();
    if (expiry == null || !clock.instant().minus(CLOCK_SKEW).isBefore(expiry.toInstant())) {
      throw new Denied("The token has expired.");
    }
  }

  private static Caller caller(JWTClaimsSet claims) throws ParseException {
    List<String> scopes =
        List.of(requireNonNullElse(claims.getStringClaim("scope"), "").split(" ", -1));
    Map<Service, Xui> identities = new EnumMap<>(Service.class);
    for (Service service : Service.values()) {
      String id = claims.getStringClaim(service.claim());
      if (id != null && service.isOpenedBy(scopes)) {
        identities.put(service, new Xui(id));
      }
    }
    return new Caller(
        requireNonNullElse(claims.getSubject(), "token"),
        scopes.contains(LabKey.ADMIN_SCOPE) ? Role.ADMIN : Role.USER,
        identities);
  }
}
