package org.mcvideo.xdms.auth;

/** Credentials that prove nothing. The message is safe to show: it holds no part of them. */
public final class Denied extends Exception {
  private final boolean stale;

  Denied(String reason) {
    this(reason, false);
  }

  Denied(String reason, boolean stale) {
    super(reason, null, false, false);
    this.stale = stale;
  }

  /** Whether the password was right, and only the Digest nonce was not (RFC 7616 section 3.3). */
  boolean isStale() {
    return stale;
  }

  @Override
  public String getMessage() {
    return String.valueOf(super.getMessage());
  }
}
