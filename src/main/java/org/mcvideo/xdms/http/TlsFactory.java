package org.mcvideo.xdms.http;

import javax.net.ssl.SSLContext;
import org.eclipse.jetty.http2.HTTP2Cipher;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.util.component.LifeCycle;
import org.eclipse.jetty.util.ssl.SslContextFactory;
import org.mcvideo.xdms.config.TlsSettings;
import org.mcvideo.xdms.tls.KeyWatcher;

/** Jetty's TLS, on key material that follows its files for as long as the connector runs. */
final class TlsFactory {
  private TlsFactory() {}

  static SslContextFactory.Server following(TlsSettings settings, Server server) {
    KeyWatcher keys = new KeyWatcher(settings);
    SslContextFactory.Server factory = new SslContextFactory.Server();
    factory.setSslContext(keys.context());
    factory.setIncludeProtocols("TLSv1.3", "TLSv1.2");
    factory.setCipherComparator(HTTP2Cipher.COMPARATOR); // RFC 9113 section 9.2.2
    factory.setRenegotiationAllowed(false);
    factory.setWantClientAuth(settings.clientAuthorities().isPresent());
    server.addEventListener(
        new LifeCycle.Listener() {
          @Override
          public void lifeCycleStarted(LifeCycle event) {
            keys.follow(context -> replace(factory, context));
          }

          @Override
          public void lifeCycleStopping(LifeCycle event) {
            keys.close();
          }
        });
    return factory;
  }

  private static void replace(SslContextFactory factory, SSLContext context) {
    try {
      factory.reload(reloading -> reloading.setSslContext(context));
    } catch (Exception e) {
      throw new IllegalStateException(e);
    }
  }
}
