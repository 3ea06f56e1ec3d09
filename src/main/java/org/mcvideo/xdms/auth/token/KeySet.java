package org.mcvideo.xdms.auth.token;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSVerifier;
import com.nimbusds.jose.crypto.ECDSAVerifier;
import com.nimbusds.jose.crypto.RSASSAVerifier;
import com.nimbusds.jose.jwk.ECKey;
import com.nimbusds.jose.jwk.JWK;
import com.nimbusds.jose.jwk.JWKMatcher;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.RSAKey;
import com.nimbusds.jwt.SignedJWT;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** An identity server's public keys at one time (RFC 7517). */
final class KeySet {
  /** RFC 7518 section 3.3. */
  private static final int LEAST_RSA_BITS = 2048;

  private final Map<JWK, JWSVerifier> verifiers = new HashMap<>();

  /** Passes over keys of other kinds, as RFC 7517 section 5 asks. */
  KeySet(JWKSet published) {
    for (JWK key : published.toPublicJWKSet().getKeys()) {
      verifier(key).ifPresent(verifier -> verifiers.put(key, verifier));
    }
  }

  int size() {
    return verifiers.size();
  }

  boolean hasSameKeys(KeySet other) {
    return verifiers.keySet().equals(other.verifiers.keySet());
  }

  /** Keys and URLs in the token's own header are never used. */
  boolean signed(SignedJWT token) throws JOSEException {
    JWKMatcher named = JWKMatcher.forJWSHeader(token.getHeader());
    for (Map.Entry<JWK, JWSVerifier> key : verifiers.entrySet()) {
      if (named.matches(key.getKey())
          && key.getValue().supportedJWSAlgorithms().contains(token.getHeader().getAlgorithm())
          && token.verify(key.getValue())) {
        return true;
      }
    }
    return false;
  }

  private static Optional<JWSVerifier> verifier(JWK key) {
    try {
      if (key instanceof RSAKey rsa && rsa.size() >= LEAST_RSA_BITS) {
        return Optional.of(new RSASSAVerifier(rsa));
      }
      return key instanceof ECKey ec ? Optional.of(new ECDSAVerifier(ec)) : Optional.empty();
    } catch (JOSEException unusable) {
      return Optional.empty();
    }
  }
}
