package org.mcvideo.xdms.sip;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.mcvideo.xdms.config.Settings;
import org.mcvideo.xdms.store.Binding;
import org.mcvideo.xdms.store.BindingTable;
import org.mcvideo.xdms.xcap.Refusal;
import org.mcvideo.xdms.xcap.Xui;

/** Service authorisation and settings by PUBLISH (TS 24.281 clause 7.3.3; RFC 3903 section 6). */
record PublishHandler(Settings settings, Authoriser authoriser, BindingTable bindings, Clock clock)
    implements Function<Incoming, Answer> {
  @Override
  public Answer apply(Incoming incoming) {
    incoming.requireEvent("poc-settings");
    Xui identity =
        incoming.assertedIdentities().stream().findFirst().orElseThrow(Authoriser::failed);
    Instant now = clock.instant();
    Duration granted = incoming.expires(settings.sip().maxExpires());
    Optional<String> match = incoming.header("SIP-If-Match");
    Optional<Binding> published =
        match.map(
            etag ->
                bindings.ofPublicIdentity(identity, now).stream()
                    .filter(binding -> isCurrent(binding, etag, now))
                    .findFirst()
                    .orElseThrow(PublishHandler::unknownTag));
    String etag = Dialog.newTag();
    List<Map.Entry<String, String>> headers =
        List.of(Answer.expires(granted), Map.entry("SIP-ETag", etag));
    if (granted.isZero()) {
      authoriser.unbind(
          published.orElseGet(
              () -> authoriser.identify(ServiceInfo.of(incoming, settings), identity)),
          now);
      return Answer.of(200, headers, Optional.empty());
    }
    Binding client = client(ServiceInfo.of(incoming, settings), identity, published, now);
    PocSettings poc =
        incoming
            .part(PocSettings.MEDIA_TYPE)
            .map(part -> PocSettings.read(part.xml(settings.limits().nesting())))
            .or(
                () ->
                    published.map(
                        binding ->
                            new PocSettings(
                                binding.publication().answerMode(),
                                binding.publication().selectedIndex())))
            .orElseThrow(
                () ->
                    Refusal.badRequest(
                        "A first PUBLISH needs an " + PocSettings.MEDIA_TYPE + " part."));
    String device = bindings.registrationToken(identity, now);
    List<Binding> all =
        authoriser.bind(
            client,
            poc.selectedIndex(),
            now,
            binding -> {
              // Another node may have taken a PUBLISH with the same tag meanwhile.
              if (match.isPresent() && !isCurrent(binding, match.get(), now)) {
                throw unknownTag();
              }
              Binding renewed =
                  binding.with(
                      new Binding.Publication(
                          etag, now.plus(granted), poc.answerMode(), poc.selectedIndex()));
              return binding.registration().token().isEmpty()
                  ? renewed.with(new Binding.Registration(device, binding.registration().until()))
                  : renewed;
            });
    return Answer.of(200, headers, ServiceInfo.replyFor(all));
  }

  /** With no token, it must be from a client that is already bound to this public identity. */
  private Binding client(ServiceInfo info, Xui identity, Optional<Binding> published, Instant now) {
    if (info.token().isPresent()) {
      return authoriser.identify(info, identity);
    }
    List<Binding> known =
        published
            .map(List::of)
            .orElseGet(
                () ->
                    bindings.ofPublicIdentity(identity, now).stream()
                        .filter(
                            binding ->
                                info.clientId()
                                    .orElse(binding.clientId())
                                    .equals(binding.clientId()))
                        .toList());
    if (known.size() != 1) {
      throw Authoriser.failed();
    }
    return known.get(0).with(Binding.Registration.NONE).with(Binding.Publication.NONE);
  }

  private static boolean isCurrent(Binding binding, String etag, Instant now) {
    return binding.publication().etag().equals(etag) && binding.publication().until().isAfter(now);
  }

  private static Refusal unknownTag() {
    return new Refusal(412, "No publication has that SIP-If-Match tag.");
  }
}
