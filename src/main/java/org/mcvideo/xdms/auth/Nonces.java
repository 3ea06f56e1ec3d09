package org.mcvideo.xdms.auth;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.security.GeneralSecurityException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.BitSet;
import java.util.HexFormat;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.mcvideo.xdms.config.Secret;

/** Digest nonces. Each carries its own expiry and signature, so issuing one stores nothing. */
public final class Nonces {
  private static final Duration LIFETIME = Duration.ofMinutes(5);
  private static final String MAC = "HmacSHA256";
  private static final int SIGNATURE_BYTES = 16;

  /** Remembers which counts of which nonces have been used. */
  public interface Ledger {
    /**
     * Records a use, and says whether it was the first. It may be forgotten after {@code expiry}.
     */
    boolean firstUse(String nonce, long count, Instant expiry);
  }

  private final SecretKeySpec key;
  private final Ledger ledger;
  private final Clock clock;

  public Nonces(Secret key, Ledger ledger, Clock clock) {
    this.key = new SecretKeySpec(key.reveal().getBytes(UTF_8), MAC);
    this.ledger = ledger;
    this.clock = clock;
  }

  /** For a single server. The key is new at each start, as the ledger is. */
  public static Nonces inMemory(Clock clock) {
    Cache<String, BitSet> used = Caffeine.newBuilder().expireAfterWrite(LIFETIME).build();
    return new Nonces(
        Secret.random(32),
        (nonce, count, expiry) -> firstUse(used.get(nonce, unused -> new BitSet()), count),
        clock);
  }

  String issue() {
    String body = clock.instant().plus(LIFETIME).getEpochSecond() + "-" + Secret.random(8).reveal();
    return body + "-" + sign(body);
  }

  /** Uses up one count of a nonce. False where it is not ours, has expired, or is a replay. */
  boolean use(String nonce, long count) {
    String body = nonce.substring(0, Math.max(0, nonce.lastIndexOf('-')));
    if (!DigestAlgorithm.same(nonce, body + "-" + sign(body))) {
      return false;
    }
    Instant expiry = Instant.ofEpochSecond(Long.parseLong(body.substring(0, body.indexOf('-'))));
    return clock.instant().isBefore(expiry) && ledger.firstUse(nonce, count, expiry);
  }

  /** Counts may arrive out of order, from parallel requests. A very high one needs a new nonce. */
  private static boolean firstUse(BitSet counts, long count) {
    synchronized (counts) {
      if (count > Character.MAX_VALUE || counts.get((int) count)) {
        return false;
      }
      counts.set((int) count);
      return true;
    }
  }

  private String sign(String body) {
    try {
      Mac mac = Mac.getInstance(MAC);
      mac.init(key);
      return HexFormat.of().formatHex(mac.doFinal(body.getBytes(UTF_8)), 0, SIGNATURE_BYTES);
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }
}
