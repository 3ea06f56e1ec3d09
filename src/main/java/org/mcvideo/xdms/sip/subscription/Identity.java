package org.mcvideo.xdms.sip.subscription;

import java.util.List;
import java.util.Optional;
import org.mcvideo.xdms.access.Caller;
import org.mcvideo.xdms.access.Role;
import org.mcvideo.xdms.auth.credentials.BadCredentials;
import org.mcvideo.xdms.auth.token.Tokens;
import org.mcvideo.xdms.config.Settings;
import org.mcvideo.xdms.sip.message.Incoming;
import org.mcvideo.xdms.sip.message.ServiceInfo;
import org.mcvideo.xdms.xcap.Refusal;
import org.mcvideo.xdms.xcap.Xui;

/** A subscriber's proof of who they are, which is checked again before each notification. */
interface Identity {
  /** The status of the refusal once a token has expired, or its key is withdrawn. */
  int LAPSED = 401;

  Caller caller();

  /** A token outranks an assertion, since devices arrive through the same proxy as servers. */
  static Optional<Identity> of(Incoming incoming, Settings settings, Tokens tokens) {
    Optional<String> token = ServiceInfo.of(incoming, settings).token();
    if (token.isPresent()) {
      return Optional.of(bearer(token.get(), tokens));
    }
    List<Xui> asserted = incoming.assertedIdentities();
    Optional<Caller> server =
        settings.sip().serverIdentities().stream()
            .map(Xui::new)
            .filter(asserted::contains)
            .findFirst()
            .map(name -> Caller.named(name.value(), Role.SERVER));
    return server
        .or(() -> asserted.stream().findFirst().map(name -> Caller.named(name.value(), Role.USER)))
        .map(caller -> () -> caller);
  }

  private static Identity bearer(String token, Tokens tokens) {
    return () -> {
      try {
        return tokens.verify(token);
      } catch (BadCredentials denied) {
        throw new Refusal(LAPSED, denied.getMessage());
      }
    };
  }
}
