package org.mcvideo.xdms.config;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Where the key material for TLS is.
 *
 * @param clientAuthorities the issuers whose client certificates are believed
 * @param mayBeNative false where clients need something that only the JDK's TLS has
 */
public record TlsSettings(KeySource key, Optional<Path> clientAuthorities, boolean mayBeNative) {
  /** The files that hold the server's key and its chain of certificates. */
  public sealed interface KeySource {
    List<Path> files();
  }

  /** Two PEM files, which may be the same one. */
  public record PemFiles(Path certificate, Path key) implements KeySource {
    @Override
    public List<Path> files() {
      return List.of(certificate, key);
    }
  }

  /** A PKCS#12 or JKS file. */
  public record Keystore(Path file, Secret password) implements KeySource {
    @Override
    public List<Path> files() {
      return List.of(file);
    }
  }

  /** Empty where TLS is off. */
  static Optional<TlsSettings> read(SettingsReader values) {
    Optional<Path> certificate = path(values, "tls.certificate");
    Optional<Path> key = path(values, "tls.key");
    Optional<Path> keystore = path(values, "tls.keystore");
    Optional<Secret> password = values.secret("tls.keystore-password");
    Optional<Path> authorities = path(values, "tls.client-ca");
    require(certificate.isPresent() == key.isPresent(), "tls.certificate and tls.key together");
    require(
        keystore.isPresent() == password.isPresent(),
        "tls.keystore and tls.keystore-password together");
    require(key.isEmpty() || keystore.isEmpty(), "tls.key or tls.keystore, not both");
    Optional<KeySource> source =
        key.<KeySource>map(file -> new PemFiles(certificate.orElseThrow(), file))
            .or(() -> keystore.map(file -> new Keystore(file, password.orElseThrow())));
    require(
        authorities.isEmpty() || source.isPresent(),
        "tls.certificate and tls.key, or tls.keystore, since tls.client-ca needs TLS");
    boolean mayBeNative = values.flag("tls.native", true);
    return source.map(present -> new TlsSettings(present, authorities, mayBeNative));
  }

  /** Every file that is read. */
  public List<Path> files() {
    return Stream.concat(key.files().stream(), clientAuthorities.stream()).toList();
  }

  /** XDMS_TLS_KEY_FILE is an easy slip, and would put the key itself into messages as a path. */
  private static Optional<Path> path(SettingsReader values, String key) {
    return values.optional(
        key,
        text -> {
          if (text.contains("-----BEGIN") || text.chars().anyMatch(Character::isISOControl)) {
            throw new SetupException(
                key + " must be a file's path, not its content, so its variable takes no _FILE.");
          }
          return Path.of(text);
        });
  }

  private static void require(boolean holds, String what) {
    if (!holds) {
      throw new SetupException("Set " + what + ".");
    }
  }
}
