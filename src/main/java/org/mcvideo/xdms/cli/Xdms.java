package org.mcvideo.xdms.cli;

import java.time.Clock;
import org.mcvideo.xdms.auth.Access;
import org.mcvideo.xdms.auth.Authenticator;
import org.mcvideo.xdms.auth.LabKey;
import org.mcvideo.xdms.auth.Nonces;
import org.mcvideo.xdms.auth.Passwords;
import org.mcvideo.xdms.auth.Tokens;
import org.mcvideo.xdms.config.AuthSettings;
import org.mcvideo.xdms.config.Secret;
import org.mcvideo.xdms.config.Settings;
import org.mcvideo.xdms.document.Documents;
import org.mcvideo.xdms.document.WriteRules;
import org.mcvideo.xdms.http.HttpServer;
import org.mcvideo.xdms.http.Routes;
import org.mcvideo.xdms.store.Store;
import org.mcvideo.xdms.usage.Usages;
import org.mcvideo.xdms.usage.Validator;

/** A running server: all the parts, wired together. */
public final class Xdms implements AutoCloseable {
  private static final int PASSWORD_BYTES = 16;

  private final Store store;
  private final HttpServer http;

  private Xdms(Settings settings, Store store) {
    this.store = store;
    Clock clock = Clock.systemUTC();
    Usages usages = Usages.builtIn();
    Validator validator =
        new Validator(settings.validation().strict(), settings.limits().nesting());
    Documents documents =
        new Documents(store, new WriteRules(usages, validator, settings.limits().body(), clock));
    AuthSettings auth = settings.auth();
    Secret adminPassword =
        auth.adminPassword()
            .orElseGet(() -> settings.data().secret(Passwords.ADMIN_FILE, PASSWORD_BYTES));
    Authenticator authenticator =
        new Authenticator(
            auth,
            new Passwords(auth.realm(), adminPassword, Nonces.inMemory(clock)),
            new Tokens(LabKey.in(settings.data().path()), clock));
    http =
        HttpServer.start(
            settings, Routes.all(settings, authenticator, new Access(usages), documents, store));
  }

  public static Xdms start(Settings settings) {
    Store store = Store.open(settings.data());
    try {
      return new Xdms(settings, store);
    } catch (RuntimeException e) {
      store.close();
      throw e;
    }
  }

  public int port() {
    return http.port();
  }

  @Override
  public void close() {
    try (store) {
      http.close();
    }
  }
}
