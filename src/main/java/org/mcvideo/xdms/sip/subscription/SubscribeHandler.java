package org.mcvideo.xdms.sip.subscription;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.mcvideo.xdms.access.Caller;
import org.mcvideo.xdms.auth.token.Tokens;
import org.mcvideo.xdms.config.Settings;
import org.mcvideo.xdms.sip.message.Answer;
import org.mcvideo.xdms.sip.message.Incoming;
import org.mcvideo.xdms.sip.message.Tags;
import org.mcvideo.xdms.sip.transport.Dialog;
import org.mcvideo.xdms.sip.transport.Stack;
import org.mcvideo.xdms.xcap.Refusal;
import org.mcvideo.xdms.xcap.XcapDiff;

/** SUBSCRIBE to xcap-diff (RFC 5875; TS 24.484 clause 6.3.13). */
public record SubscribeHandler(
    Settings settings,
    Tokens tokens,
    SubscriberView.Source source,
    Subscriptions subscriptions,
    Subscription.Notifier notifier,
    Stack stack)
    implements Function<Incoming, Answer> {
  @Override
  public Answer apply(Incoming incoming) {
    incoming.requireEvent("xcap-diff");
    List<String> accepted = incoming.headers("Accept");
    if (!accepted.isEmpty()
        && accepted.stream()
            .noneMatch(
                type -> type.matches("(?i)(application/(xcap-diff\\+xml|\\*)|\\*/\\*)(;.*)?"))) {
      throw new Refusal(406, "Accept must include " + XcapDiff.MEDIA_TYPE + ".");
    }
    Duration granted = incoming.expires(settings.sip().maxExpires());
    String given = incoming.request().getToTag();
    String tag = given == null ? Tags.fresh() : given;
    Optional<Subscription> existing =
        Optional.ofNullable(given)
            .map(
                known ->
                    subscriptions
                        .find(Dialog.id(incoming, known))
                        .orElseThrow(() -> new Refusal(481, "There is no such subscription.")));
    existing.ifPresent(subscription -> subscription.admit(incoming));
    Optional<SubscriberView> earlier = existing.map(Subscription::watch);
    // Leaving needs no rights.
    SubscriberView watch =
        granted.isZero() && earlier.isPresent() ? earlier.get().afresh() : watch(incoming, earlier);
    Subscription subscription = existing.orElseGet(() -> open(incoming, tag, watch));
    return new Answer(
        200,
        List.of(Answer.expires(granted), Map.entry("Contact", stack.contact(incoming.transport()))),
        Optional.empty(),
        tag,
        () -> {
          subscriptions.index(subscription, watch.resources());
          subscription.renew(incoming, watch, granted);
        });
  }

  private Subscription open(Incoming incoming, String tag, SubscriberView watch) {
    Subscription subscription = new Subscription(notifier, Dialog.open(incoming, tag), watch);
    subscription.admit(incoming);
    subscriptions.add(Dialog.id(incoming, tag), subscription);
    return subscription;
  }

  /** A refresh keeps its list where it brings none, and its token where it has no body. */
  private SubscriberView watch(Incoming incoming, Optional<SubscriberView> earlier) {
    Optional<Identity> kept = earlier.map(SubscriberView::identity);
    Identity identity =
        kept.filter(known -> incoming.parts().isEmpty())
            .or(() -> Identity.of(incoming, settings, tokens))
            .or(() -> kept)
            .orElseThrow(
                () ->
                    Refusal.forbidden(
                        "An access token is needed, or an identity that a trusted peer asserts."));
    Caller caller;
    try {
      caller = identity.caller();
    } catch (Refusal lapsed) {
      // A 401 would have to carry a Digest challenge.
      throw lapsed.status() == Identity.LAPSED ? Refusal.forbidden(lapsed.getMessage()) : lapsed;
    }
    List<Resource> resources =
        incoming
            .part(Resource.LIST_TYPE)
            .map(
                part ->
                    Resource.listed(
                        part.xml(settings.limits().nesting()),
                        caller,
                        source.documents().usages(),
                        settings.sip().xcapRoots(settings.http())))
            .or(() -> earlier.map(SubscriberView::resources))
            .orElseThrow(
                () ->
                    Refusal.badRequest(
                        "A SUBSCRIBE needs an " + Resource.LIST_TYPE + " body or part."));
    // A notifier may answer "aggregate" with a simpler mode (section 4.7).
    SubscriberView watch =
        new SubscriberView(
            source,
            identity,
            resources,
            incoming
                .header("Event")
                .orElseThrow()
                .matches("(?i).*;\\s*diff-processing\\s*=\\s*(xcap-patching|aggregate)\\s*(;.*)?"));
    watch.check();
    return watch;
  }
}
