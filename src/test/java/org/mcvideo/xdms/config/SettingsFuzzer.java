package org.mcvideo.xdms.config;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.mcvideo.xdms.testing.Fuzzer;

/**
 * Settings are loaded or refused. An input is YAML, and then each variable after a bar. A {@code
 * _FILE} variable gives its file's content and not its path, so that no other file is read.
 */
public class SettingsFuzzer extends Fuzzer {
  @Override
  protected Stream<byte[]> seeds() throws IOException {
    return utf8(
        Files.readString(Path.of("config/xdms.yaml")).replaceAll(" *#.*", "").replace("|", ""),
        Files.readString(Path.of("docs/examples/usages.yaml")),
        "usages: [{auid: a, prefixes: {p: 'urn:p'}}]\nxcap.root: /a/b/",
        "sip: {port: 1, trusted-peers: [127.0.0.1/8, '::1'], keys: 'k:" + "0f".repeat(16) + "'}",
        "auth: {jwks: 'https://localhost:1/k', issuer: &a \"\\u00e9\", audience: *a, realm: !!str r}",
        "|XDMS_ADMIN_PASSWORD_FILE=secret\n|XDMS_LIMITS_BODY=1KiB|XDMS_VALIDATION_DOMAINS=a.example,b",
        "tls: {key: k, certificate: c}|XDMS_STORE_URL=jdbc:postgresql://localhost/x?password=p");
  }

  @Override
  protected String words() {
    return String.join(" ", Settings.load(null, Map.of(), Map.of()).inForce().keySet())
        + " |XDMS_ _FILE= --- ... &a *a <<: !!binary !!int !!float %YAML %TAG \\U \\x \\0 >- ~ [ ] { } 0x 1e9 file:/// \uFEFF";
  }

  @Override
  protected void check(byte[] input) throws IOException {
    String[] parts = new String(input, ISO_8859_1).split("\\|", -1);
    Map<String, String> environment = new HashMap<>();
    for (int i = 1; i < parts.length; i++) {
      String[] variable = (parts[i].contains("=") ? parts[i] : parts[i] + "=").split("=", 2);
      environment.put(
          variable[0],
          variable[0].endsWith("_FILE") ? write("value" + i, variable[1]).toString() : variable[1]);
    }
    try {
      Settings.load(write("xdms.yaml", parts[0]), environment, Map.of());
    } catch (SetupException refusal) {
      assertThat(refusal.getMessage()).isNotBlank();
    }
  }

  private Path write(String name, String bytes) throws IOException {
    return Files.writeString(folder.resolve(name), bytes, ISO_8859_1);
  }
}
