package org.mcvideo.xdms.cli;

import java.time.Clock;
import org.mcvideo.xdms.auth.Access;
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
  private final Store store;
  private final Authentication authentication;
  private final HttpServer http;

  private Xdms(Settings settings, Store store, Authentication authentication) {
    this.store = store;
    this.authentication = authentication;
    Clock clock = Clock.systemUTC();
    Usages usages = Usages.builtIn();
    Validator validator =
        new Validator(settings.validation().strict(), settings.limits().nesting());
    Documents documents =
        new Documents(store, new WriteRules(usages, validator, settings.limits().body(), clock));
    http =
        HttpServer.start(
            settings,
            Routes.all(
                settings, authentication.authenticator(), new Access(usages), documents, store));
  }

  public static Xdms start(Settings settings) {
    Store store = Store.open(settings.data());
    try {
      return start(settings, store);
    } catch (RuntimeException e) {
      store.close();
      throw e;
    }
  }

  private static Xdms start(Settings settings, Store store) {
    Authentication authentication = new Authentication(settings, store, Clock.systemUTC());
    try {
      return new Xdms(settings, store, authentication);
    } catch (RuntimeException e) {
      authentication.close();
      throw e;
    }
  }

  public int port() {
    return http.port();
  }

  @Override
  public void close() {
    try (store;
        authentication) {
      http.close();
    }
  }
}
