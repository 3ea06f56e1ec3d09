package org.mcvideo.xdms.sip;

import static java.util.Objects.requireNonNullElse;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mcvideo.xdms.config.Settings;
import org.mcvideo.xdms.store.Binding;
import org.mcvideo.xdms.store.BindingTable;
import org.mcvideo.xdms.xcap.Xui;

/** Service authorisation by third-party REGISTER (TS 24.281 clause 7.3.2). */
record RegisterHandler(Settings settings, Authoriser authoriser, BindingTable bindings, Clock clock)
    implements Function<Incoming, Answer> {
  private static final Pattern TOKEN =
      Pattern.compile(
          "(?i);\\s*\\+g\\.3gpp\\.registration-token\\s*=\\s*(?:\"([^\"]*)\"|([^;\\s]*))");
  private static final Pattern CONTACT_EXPIRY =
      Pattern.compile("(?i);\\s*expires\\s*=\\s*(\\d{1,18})(?![^<]*>)");

  @Override
  public Answer apply(Incoming incoming) {
    // Its To header is an assertion of the public identity.
    if (!incoming.trusted()) {
      throw Authoriser.failed();
    }
    Xui identity = Incoming.identity(incoming.request().getTo());
    Optional<Incoming> original = incoming.carried();
    Optional<Binding> client =
        original
            .map(inner -> ServiceInfo.of(inner, settings))
            .filter(info -> info.token().isPresent())
            .map(info -> authoriser.identify(info, identity));
    Duration granted = expires(incoming);
    Instant now = clock.instant();
    boolean shared =
        original
            .flatMap(inner -> inner.header("Resource-Share"))
            .filter(value -> value.matches("(?i)supported\\s*(;.*)?"))
            .isPresent();
    Binding.Registration registration =
        new Binding.Registration(shared ? token(incoming) : "", now.plus(granted));

    List<Binding> all = List.of();
    if (client.isEmpty()) {
      renewOrEnd(identity, token(incoming), registration.until(), now);
    } else if (granted.isZero()) {
      authoriser.unbind(client.get(), now);
    } else {
      all =
          authoriser.bind(
              client.get(),
              selection(client.get(), now),
              now,
              binding -> binding.with(registration));
    }
    if (original.isPresent() || granted.isZero()) {
      bindings.register(identity, registration);
    }
    return Answer.of(200, List.of(Answer.expires(granted)), ServiceInfo.replyFor(all));
  }

  /**
   * With no access token, it speaks for that public identity's clients, or for the one device
   * named.
   */
  private void renewOrEnd(Xui identity, String device, Instant until, Instant now) {
    Predicate<Binding> concerned =
        binding ->
            binding.publicIdentity().equals(identity)
                && (device.isEmpty()
                    || binding.registration().token().isEmpty()
                    || binding.registration().token().equals(device));
    UnaryOperator<Binding> renew =
        binding ->
            binding.registration().until().isAfter(now)
                ? binding.with(new Binding.Registration(binding.registration().token(), until))
                : binding;
    for (Xui user :
        bindings.ofPublicIdentity(identity, now).stream()
            .map(Binding::mcVideoId)
            .distinct()
            .toList()) {
      bindings.update(
          user,
          now,
          current ->
              current.stream()
                  .filter(binding -> until.isAfter(now) || !concerned.test(binding))
                  .map(binding -> concerned.test(binding) ? renew.apply(binding) : binding)
                  .toList());
    }
  }

  /** A returning client keeps the profile that its settings selected. */
  private OptionalInt selection(Binding client, Instant now) {
    return bindings.ofUser(client.mcVideoId(), now).stream()
        .filter(
            binding ->
                binding.clientId().equals(client.clientId())
                    && binding.publication().until().isAfter(now))
        .map(binding -> binding.publication().selectedIndex())
        .findFirst()
        .orElse(OptionalInt.empty());
  }

  /** The Contact's own expiry outranks the header's (RFC 3261 section 10.3). */
  private Duration expires(Incoming incoming) {
    Duration longest = settings.sip().maxExpires();
    Matcher own = CONTACT_EXPIRY.matcher(incoming.header("Contact").orElse(""));
    return own.find()
        ? Duration.ofSeconds(Math.min(Long.parseLong(own.group(1)), longest.toSeconds()))
        : incoming.expires(longest);
  }

  private static String token(Incoming incoming) {
    Matcher token = TOKEN.matcher(incoming.header("Contact").orElse(""));
    return token.find() ? requireNonNullElse(token.group(1), token.group(2)) : "";
  }
}
