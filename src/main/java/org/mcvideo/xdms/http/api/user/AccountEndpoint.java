package org.mcvideo.xdms.http.api.user;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mcvideo.xdms.access.Role;
import org.mcvideo.xdms.auth.password.Accounts;
import org.mcvideo.xdms.config.Secret;
import org.mcvideo.xdms.config.SetupException;
import org.mcvideo.xdms.document.Audit;
import org.mcvideo.xdms.http.api.json.Json;
import org.mcvideo.xdms.http.api.json.Page;
import org.mcvideo.xdms.http.route.Backend;
import org.mcvideo.xdms.http.route.Call;
import org.mcvideo.xdms.http.route.Reply;
import org.mcvideo.xdms.http.route.Route;
import org.mcvideo.xdms.store.account.Account;
import org.mcvideo.xdms.xcap.Percent;
import org.mcvideo.xdms.xcap.Refusal;

/**
 * {@code accounts/} and {@code accounts/{name}}: what {@code xdms account} does, with no hashes.
 */
public record AccountEndpoint(Backend backend) implements Route.Endpoint {
  /** An account as the API shows it. */
  public record Item(String name, String role, List<String> organisations, boolean usable) {}

  record Items(List<Item> accounts, @Nullable String next) {}

  /** What is left out stays as it is. */
  static final class Change {
    @JsonProperty @Nullable String role;
    @JsonProperty @Nullable List<String> organisations;
    @JsonProperty @Nullable String password;
  }

  @Override
  public Reply answer(Call call, String rest) {
    backend.access().checkAdministration(call.caller());
    if (rest.isEmpty()) {
      return list(call);
    }
    String name = Percent.decode(rest);
    Optional<Account> existing = backend.accounts().named(name);
    if (call.method().equals("PUT")) {
      return put(call, name, existing);
    }
    Account account = existing.orElseThrow(() -> Refusal.notFound("There is no such account."));
    if (call.method().equals("DELETE")) {
      backend.store().accounts().remove(account.name());
      Audit.account(call.callerName(), account, "account removed");
    }
    return Json.reply(item(account));
  }

  @Override
  public boolean omits(String method, Call call, String rest) {
    return rest.isEmpty() && List.of("PUT", "DELETE").contains(method);
  }

  private Reply list(Call call) {
    int limit = Page.limitOf(call);
    String text = call.parameters().text("q").orElse("");
    String after = call.parameters().text("after").orElse("");
    List<Account> found = backend.store().accounts().search(text, after, limit + 1);
    Page<Item> page = new Page<>(found.stream().map(this::item).toList(), limit);
    return Json.reply(new Items(page.items(), page.next(Item::name)));
  }

  private Reply put(Call call, String name, Optional<Account> existing) {
    Change change = Json.read(call.body(), Change.class);
    if (change.password != null && !call.isConfidential()) {
      throw Refusal.forbidden("A password is accepted only over TLS or loopback.");
    }
    if (existing.isPresent() && "*".equals(call.header("If-None-Match"))) {
      throw new Refusal(412, "The name belongs to the account " + existing.get().name() + ".");
    }
    if (existing.isEmpty() && call.header("If-Match") != null) {
      throw new Refusal(412, "There is no such account.");
    }
    Account saved;
    try {
      saved = save(name, existing, change);
    } catch (SetupException e) {
      throw Refusal.badRequest(String.valueOf(e.getMessage()));
    }
    String changed = change.password == null ? "account changed" : "account password set";
    Audit.account(call.callerName(), saved, existing.isEmpty() ? "account added" : changed);
    return new Reply(existing.isEmpty() ? 201 : 200, Json.MEDIA_TYPE, Json.write(item(saved)));
  }

  private Account save(String name, Optional<Account> existing, Change change) {
    Optional<Role> role = Optional.ofNullable(change.role).map(AccountEndpoint::role);
    List<String> organisations = Objects.requireNonNullElse(change.organisations, List.of());
    if (change.password != null) {
      return backend.accounts().add(name, role, organisations, Secret.password(change.password));
    }
    Account account =
        existing.orElseThrow(() -> Refusal.badRequest("A new account needs a password."));
    return backend.accounts().change(account, role, organisations);
  }

  private static Role role(String text) {
    return Stream.of(Role.values())
        .filter(role -> role.toString().equals(text))
        .findFirst()
        .orElseThrow(() -> Refusal.badRequest("The role must be admin, server or user."));
  }

  private Item item(Account account) {
    return new Item(
        account.name(),
        Accounts.roleAsGiven(account).toString(),
        account.organisations(),
        backend.accounts().isUsable(account));
  }
}
