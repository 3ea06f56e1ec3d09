package org.mcvideo.xdms.config;

import java.net.InetAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The SIP side. It starts only where a port is set.
 *
 * @param advertisedHost what peers are told in Via and Contact
 * @param tlsCa the authorities of the peers that this server calls over TLS
 * @param keys for encrypted XML content, in hexadecimal, by key name
 * @param maxMessage in bytes
 */
public record SipSettings(
    String host,
    String advertisedHost,
    Optional<Integer> port,
    Optional<Integer> tlsPort,
    Optional<Path> tlsCa,
    int maxConnections,
    int connectionsPerAddress,
    List<AddressRange> trustedPeers,
    List<String> serverIdentities,
    Optional<String> xcapRoot,
    Map<String, Secret> keys,
    boolean requireProfile,
    Duration maxExpires,
    Duration notifyInterval,
    SubscriptionLimits subscriptions,
    int maxMessage) {

  static SipSettings read(SettingsReader values, HttpSettings http) {
    String host = values.optional("sip.host", HttpSettings::host).orElse(http.host());
    SipSettings sip =
        new SipSettings(
            host,
            values.optional("sip.advertised-host", HttpSettings::host).orElse(host),
            values.optional("sip.port", text -> Units.integer(text, 1, 65_535)),
            values.optional("sip.tls-port", text -> Units.integer(text, 1, 65_535)),
            values.optional("sip.tls-ca", Path::of),
            values.integer("sip.max-connections", 20_000, 1, 10_000_000),
            values.integer("sip.connections-per-address", 5_000, 1, 10_000_000),
            values.list("sip.trusted-peers", "", AddressRange::parse),
            values.list(
                "sip.server-identities",
                "",
                text -> Units.matching(text, "(?i)(sips?|tel):\\S+", "SIP or tel URIs")),
            values.optional(
                "sip.xcap-root",
                text -> Units.matching(text, "https?://[!-~]+", "a URL").replaceFirst("/+$", "")),
            values.secret("sip.keys").map(SipSettings::keys).orElse(Map.of()),
            values.flag("sip.require-profile", false),
            values.get("sip.max-expires", "7d", Units::duration),
            values.get("sip.notify-interval", "5s", Units::duration),
            SubscriptionLimits.read(values),
            values.get("sip.max-message", "64KiB", Units::size));
    if (sip.tlsPort.isPresent() && http.tls().isEmpty()) {
      throw new SetupException("sip.tls-port needs tls.certificate and tls.key, or tls.keystore.");
    }
    return sip;
  }

  public boolean isOn() {
    return port.isPresent() || tlsPort.isPresent();
  }

  /** Each XCAP root that a subscriber may have been told, as a URL or a path. */
  public List<String> xcapRoots(HttpSettings http) {
    String proxied = http.prefix() + http.root();
    return List.of(xcapRoot.orElse(proxied), proxied, http.root());
  }

  public boolean trusts(InetAddress peer) {
    return trustedPeers.stream().anyMatch(range -> range.contains(peer));
  }

  private static Map<String, Secret> keys(Secret text) {
    Map<String, Secret> keys = new HashMap<>();
    for (String pair : text.reveal().strip().split("[\\s,]+", -1)) {
      if (!pair.matches(".+:\\p{XDigit}{32}")) {
        throw new SetupException(
            "sip.keys must be pairs of a key name, a colon and 32 hexadecimal digits.");
      }
      keys.put(
          pair.substring(0, pair.lastIndexOf(':')),
          new Secret(pair.substring(pair.lastIndexOf(':') + 1)));
    }
    return Map.copyOf(keys);
  }
}
