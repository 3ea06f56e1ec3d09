package org.mcvideo.xdms.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;

/** A key and its chain of certificates, made by the JDK's keytool. */
public record Certificate(PrivateKey key, List<X509Certificate> chain) {
  public static final String PASSWORD = "keystore password";

  /** A self-signed certificate that may also sign others. */
  public static Certificate selfSigned(String name, String algorithm) {
    return make(
        null,
        List.of("-dname", "CN=" + name, "-keyalg", algorithm, "-ext", "bc:c"),
        List.of("-ext", "san=dns:" + name + ",dns:localhost"));
  }

  /** A certificate signed by this one, with any further options of {@code keytool -genkeypair}. */
  public Certificate issue(String subject, String... options) {
    return make(
        this, List.of("-dname", subject, "-keyalg", "EC", "-signer", "key"), List.of(options));
  }

  public X509Certificate leaf() {
    return chain.get(0);
  }

  public String chainPem() throws GeneralSecurityException {
    StringBuilder text = new StringBuilder();
    for (X509Certificate certificate : chain) {
      text.append(pem("CERTIFICATE", certificate.getEncoded()));
    }
    return text.toString();
  }

  public String keyPem() {
    return pem("PRIVATE KEY", key.getEncoded());
  }

  public static String pem(String label, byte[] der) {
    return "-----BEGIN %s-----\n%s\n-----END %1$s-----\n"
        .formatted(label, Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(der));
  }

  /** Writes {@code cert.pem} and {@code key.pem}, and returns the settings that name them. */
  public Map<String, String> writePem(Path directory) throws IOException, GeneralSecurityException {
    Files.createDirectories(directory);
    return Map.of(
        "tls.certificate", Files.writeString(directory.resolve("cert.pem"), chainPem()).toString(),
        "tls.key", Files.writeString(directory.resolve("key.pem"), keyPem()).toString());
  }

  /** Writes a keystore of that type, and returns the settings that name it. */
  public Map<String, String> writeKeystore(Path file, String type)
      throws IOException, GeneralSecurityException {
    try (OutputStream out = Files.newOutputStream(file)) {
      keystore(type).store(out, PASSWORD.toCharArray());
    }
    return Map.of("tls.keystore", file.toString(), "tls.keystore-password", PASSWORD);
  }

  /** What a client needs to present {@code own}, if given, and to trust those servers. */
  public static SSLContext client(@Nullable Certificate own, Certificate... servers)
      throws IOException, GeneralSecurityException {
    KeyStore trusted = KeyStore.getInstance("PKCS12");
    trusted.load(null, null);
    for (Certificate server : servers) {
      trusted.setCertificateEntry("server" + trusted.size(), server.leaf());
    }
    TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
    trust.init(trusted);
    KeyManagerFactory keys = KeyManagerFactory.getInstance("SunX509");
    keys.init(own == null ? trusted : own.keystore("PKCS12"), PASSWORD.toCharArray());
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
    return context;
  }

  private KeyStore keystore(String type) throws IOException, GeneralSecurityException {
    KeyStore store = KeyStore.getInstance(type);
    store.load(null, null);
    store.setKeyEntry("key", key, PASSWORD.toCharArray(), chain.toArray(X509Certificate[]::new));
    return store;
  }

  private static Certificate make(
      @Nullable Certificate issuer, List<String> options, List<String> more) {
    try {
      Path directory = Files.createTempDirectory("xdms-keytool");
      Path file = directory.resolve("keys.p12");
      try {
        if (issuer != null) {
          issuer.writeKeystore(file, "PKCS12");
        }
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "keytool").toString());
        command.addAll(List.of("-J-XX:TieredStopAtLevel=1", "-genkeypair", "-alias", "new"));
        command.addAll(List.of("-keystore", file.toString(), "-storepass", PASSWORD));
        command.addAll(options);
        command.addAll(more);
        Process keytool = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(keytool.getInputStream().readAllBytes(), UTF_8);
        assertThat(keytool.waitFor()).as(output).isZero();
        KeyStore store = KeyStore.getInstance(file.toFile(), PASSWORD.toCharArray());
        return new Certificate(
            (PrivateKey) store.getKey("new", PASSWORD.toCharArray()),
            Stream.of(store.getCertificateChain("new")).map(X509Certificate.class::cast).toList());
      } finally {
        Files.deleteIfExists(file);
        Files.delete(directory);
      }
    } catch (IOException | GeneralSecurityException | InterruptedException e) {
      throw new IllegalStateException("Cannot make a certificate", e);
    }
  }
}
