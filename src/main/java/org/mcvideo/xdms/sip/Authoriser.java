package org.mcvideo.xdms.sip;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.mcvideo.xdms.auth.Denied;
import org.mcvideo.xdms.auth.Tokens;
import org.mcvideo.xdms.document.Profiles;
import org.mcvideo.xdms.profile.UserProfile;
import org.mcvideo.xdms.store.Binding;
import org.mcvideo.xdms.store.BindingTable;
import org.mcvideo.xdms.xcap.Refusal;
import org.mcvideo.xdms.xcap.Xui;

/** The steps that REGISTER and PUBLISH share: the token, the profile, the limit and the binding. */
final class Authoriser {
  private static final int LONGEST_ID = 500;

  private final Tokens tokens;
  private final Profiles profiles;
  private final BindingTable bindings;

  Authoriser(Tokens tokens, Profiles profiles, BindingTable bindings) {
    this.tokens = tokens;
    this.profiles = profiles;
    this.bindings = bindings;
  }

  static Refusal failed() {
    return Refusal.forbidden("101 service authorisation failed");
  }

  /** The client that the part's token and client ID prove, with nothing granted to it yet. */
  Binding identify(ServiceInfo info, Xui publicIdentity) {
    try {
      Xui user = tokens.mcVideoUser(info.token().orElseThrow(Authoriser::failed));
      String client = info.clientId().orElseThrow(Authoriser::failed);
      if (Stream.of(user.value(), client, publicIdentity.value())
          .anyMatch(id -> id.length() > LONGEST_ID)) {
        throw failed();
      }
      return new Binding(
          user,
          client,
          publicIdentity,
          Binding.Registration.NONE,
          Binding.Publication.NONE,
          Binding.ActiveProfile.NONE);
    } catch (Denied denied) {
      throw failed();
    }
  }

  /**
   * Binds a client, or renews its binding, and returns all of that user's.
   *
   * @param renew is given the binding that the client has, else {@code client}
   */
  List<Binding> bind(
      Binding client, OptionalInt selected, Instant now, UnaryOperator<Binding> renew) {
    Optional<UserProfile> profile =
        profiles.forService(client.mcVideoId(), selected, Authoriser::failed);
    long limit = profiles.authorisationLimit(profile);
    Binding.ActiveProfile active =
        profile
            .map(
                found ->
                    new Binding.ActiveProfile(
                        found.entry().selector().name(), found.implicitAffiliations()))
            .orElse(Binding.ActiveProfile.NONE);
    return bindings.update(
        client.mcVideoId(),
        now,
        current -> {
          List<Binding> others = without(client, current);
          if (others.size() == current.size() && others.size() >= limit) {
            throw new Refusal(486, "166 maximum number of service authorizations reached");
          }
          // Under another public identity, a client keeps its place and nothing else.
          Binding known =
              current.stream()
                  .filter(
                      binding ->
                          !others.contains(binding)
                              && binding.publicIdentity().equals(client.publicIdentity()))
                  .findFirst()
                  .orElse(client);
          return Stream.concat(others.stream(), Stream.of(renew.apply(known).with(active)))
              .toList();
        });
  }

  void unbind(Binding client, Instant now) {
    bindings.update(client.mcVideoId(), now, current -> without(client, current));
  }

  private static List<Binding> without(Binding client, List<Binding> all) {
    return all.stream().filter(binding -> !binding.clientId().equals(client.clientId())).toList();
  }
}
