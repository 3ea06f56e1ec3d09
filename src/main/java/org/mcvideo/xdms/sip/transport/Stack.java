package org.mcvideo.xdms.sip.transport;

import gov.nist.javax.sip.SipStackImpl;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.TooManyListenersException;
import java.util.concurrent.ConcurrentHashMap;
import javax.sip.InvalidArgumentException;
import javax.sip.ListeningPoint;
import javax.sip.SipException;
import javax.sip.SipListener;
import javax.sip.SipProvider;
import org.jspecify.annotations.Nullable;
import org.mcvideo.xdms.config.HttpSettings;
import org.mcvideo.xdms.config.Settings;
import org.mcvideo.xdms.config.SetupException;
import org.mcvideo.xdms.config.SipSettings;
import org.mcvideo.xdms.sip.message.LenientParser;
import org.mcvideo.xdms.tls.KeyWatcher;

/** JAIN-SIP, set up to do transports and transactions. Dialogs are kept by {@link Dialog}. */
public final class Stack implements AutoCloseable {
  private static final String NIST = "gov.nist.javax.sip.";
  private static final int UDP_THREADS = 16;
  private static final int MOST_CONNECTIONS = 2_048;
  private static final int UDP_BUFFER_BYTES = 4 << 20;

  private final SipSettings settings;
  private final SipStackImpl stack;
  private final Map<String, SipProvider> providers = new ConcurrentHashMap<>();

  private final String host;

  public Stack(Settings all, Optional<KeyWatcher> keys) {
    settings = all.sip();

    try {
      String advertised =
          InetAddress.getByName(settings.host()).isAnyLocalAddress()
                  && settings.advertisedHost().equals(settings.host())
              ? InetAddress.getLocalHost().getHostAddress()
              : settings.advertisedHost();
      host = HttpSettings.bracketed(advertised);
      stack = new SipStackImpl(properties());
    } catch (SipException | UnknownHostException e) {
      throw new SetupException(
          "Cannot start SIP; check sip.host and sip.advertised-host: " + e.getMessage() + ".", e);
    }
    sockets().limit(new Frames.Limits(settings.maxMessage(), all.limits().idleTimeout()));
    keys.ifPresent(
        watcher -> {
          watcher.follow(sockets()::use);
          // The stack's own choices are long obsolete.
          stack.setEnabledProtocols(watcher.context().getDefaultSSLParameters().getProtocols());
          stack.setEnabledCipherSuites(
              watcher.context().getDefaultSSLParameters().getCipherSuites());
        });
  }

  public void listen(SipListener listener) {
    settings
        .port()
        .ifPresent(
            port ->
                List.of(ListeningPoint.UDP, ListeningPoint.TCP)
                    .forEach(transport -> listen(transport, port, listener)));
    settings.tlsPort().ifPresent(port -> listen(ListeningPoint.TLS, port, listener));
  }

  /** Null where the server does not speak that transport. */
  @Nullable SipProvider provider(String transport) {
    return providers.get(transport);
  }

  /** The host and port by which peers reach this server over a transport. */
  public String address(String transport) {
    return host
        + ":"
        + (transport.equals(ListeningPoint.TLS) ? settings.tlsPort() : settings.port())
            .orElseThrow();
  }

  public String contact(String transport) {
    return "<sip:xdms@"
        + address(transport)
        + ";transport="
        + transport.toLowerCase(Locale.ROOT)
        + ">";
  }

  @Override
  public void close() {
    stack.stop();

    sockets().closeAll();
  }

  private Sockets sockets() {
    return (Sockets) stack.getNetworkLayer();
  }

  private void listen(String transport, int port, SipListener listener) {
    try {
      SipProvider provider =
          stack.createSipProvider(stack.createListeningPoint(settings.host(), port, transport));
      providers.put(transport, provider);
      provider.addSipListener(listener);
    } catch (SipException | InvalidArgumentException | TooManyListenersException e) {
      throw new SetupException(
          "Cannot listen for SIP on "
              + settings.host()
              + ":"
              + port
              + " over "
              + transport
              + ": "
              + e.getMessage()
              + ".",
          e);
    }
  }

  private Properties properties() {
    Properties properties = new Properties();
    properties.setProperty("javax.sip.STACK_NAME", "xdms");
    properties.setProperty("javax.sip.AUTOMATIC_DIALOG_SUPPORT", "off");
    properties.setProperty("javax.sip.ROUTER_PATH", ChosenHop.class.getName());
    Map.<String, Object>ofEntries(
            Map.entry("STACK_LOGGER", StackLog.class.getName()),
            Map.entry("NETWORK_LAYER", Sockets.class.getName()),
            Map.entry("MESSAGE_PROCESSOR_FACTORY", Processors.class.getName()),
            Map.entry("MESSAGE_PARSER_FACTORY", LenientParser.class.getName()),
            Map.entry("AUTOMATIC_DIALOG_ERROR_HANDLING", false),
            Map.entry("CONGESTION_CONTROL_TIMEOUT", 0),
            Map.entry("REENTRANT_LISTENER", true),
            Map.entry("THREAD_POOL_SIZE", UDP_THREADS),
            Map.entry("THREAD_PRIORITY", Thread.NORM_PRIORITY),
            Map.entry("MAX_CONNECTIONS", MOST_CONNECTIONS),
            Map.entry("MAX_MESSAGE_SIZE", settings.maxMessage()),
            Map.entry("SSL_HANDSHAKE_TIMEOUT", 10_000),
            Map.entry("TLS_CLIENT_AUTH_TYPE", "Disabled"),
            Map.entry("RECEIVE_UDP_BUFFER_SIZE", UDP_BUFFER_BYTES),
            Map.entry("RELEASE_REFERENCES_STRATEGY", "Normal"))
        .forEach((key, value) -> properties.setProperty(NIST + key, value.toString()));
    return properties;
  }
}
