package org.mcvideo.xdms.sip.subscription;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mcvideo.xdms.access.Caller;
import org.mcvideo.xdms.access.Role;
import org.mcvideo.xdms.auth.Gate;
import org.mcvideo.xdms.auth.credentials.BadCredentials;
import org.mcvideo.xdms.auth.token.Tokens;
import org.mcvideo.xdms.auth.token.VerifiedToken;
import org.mcvideo.xdms.config.SipSettings;
import org.mcvideo.xdms.xcap.Refusal;
import org.mcvideo.xdms.xcap.Xui;

/**
 * Who a subscriber is: the bearer of a token, or else whom a trusted peer asserted. It is judged
 * again before each notification.
 */
record Identity(@Nullable VerifiedToken token, List<Xui> asserted) {
  static Identity bearing(String token, Tokens tokens) {
    try {
      return new Identity(tokens.verify(token), List.of());
    } catch (BadCredentials denied) {
      // A 401 would have to carry a Digest challenge.
      throw Refusal.forbidden(denied.getMessage());
    }
  }

  /** One for each name. A peer may assert both a SIP and a tel URI (RFC 3325 section 9.1). */
  List<Caller> callers(SipSettings settings) {
    if (token != null) {
      return List.of(token.caller());
    }
    List<Xui> servers = settings.serverIdentities().stream().map(Xui::new).toList();
    return asserted.stream()
        .map(name -> Caller.named(name.value(), servers.contains(name) ? Role.SERVER : Role.USER))
        .toList();
  }

  String name() {
    return token == null ? asserted.get(0).value() : token.caller().name();
  }

  /** Refuses one who is blocked, or whose token is void. */
  void check(Gate gate) {
    gate.check(asserted);
    try {
      if (token != null) {
        gate.check(token);
      }
    } catch (BadCredentials denied) {
      throw Refusal.forbidden(denied.getMessage());
    }
  }

  boolean passes(Gate gate) {
    return token == null ? gate.admits(asserted) : gate.admits(token);
  }

  Tokens.Standing standing(Tokens tokens) {
    return token == null ? Tokens.Standing.GOOD : tokens.standing(token);
  }
}
