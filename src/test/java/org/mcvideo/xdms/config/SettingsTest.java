package org.mcvideo.xdms.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SettingsTest {
  private static final Path SHIPPED = Path.of("config/xdms.yaml");

  @TempDir Path directory;

  @Test
  void theShippedFileAndTheManualPinEveryDefault() throws IOException {
    Map<String, String> shipped = new HashMap<>();
    SettingsFile.read(SHIPPED).forEach((key, value) -> shipped.put(key, value.text()));
    assertThat(Settings.load(null, Map.of(), Map.of()).inForce()).isEqualTo(shipped);
    assertThat(Files.readString(Path.of("docs/settings.md")))
        .contains(shipped.keySet().stream().map(key -> "`" + key + "`").toList());
  }

  @Test
  void flagsOutrankTheEnvironmentWhichOutranksTheFile() throws IOException {
    Settings settings =
        Settings.load(
            yaml("http: {host: file, port: 1}\nxcap.root: /file/"),
            Map.of("XDMS_HTTP_HOST", "env", "XDMS_HTTP_PORT", "2"),
            Map.of("http.port", "3"));
    assertThat(settings.http().host()).isEqualTo("env");
    assertThat(settings.http().port()).isEqualTo(3);
    assertThat(settings.http().root()).isEqualTo("/file");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      http: {prot: 1}              | :1: http.prot is not a setting; the nearest is http.port
      http: {port: 70000}          | http.port must be a whole number from 0 to 65535
      http: {port: [1]}            | http.port.1 is not a setting
      http: 1                      | http is not a setting
      store: {stale-reads: 15m}    | store.stale-reads is for PostgreSQL
      limits: {body: 4 furlongs}   | limits.body must be a size
      validation: {strict: maybe}  | one of true, false
      xcap: {root: /api}           | xcap.root must be a path
      http: {port: 1, port: 2}     | Duplicate field 'port'
      admin: {password: "hunter2}  | not valid YAML
      just words                   | must hold settings
      """)
  void aBadFileGetsOneSentence(String text, String message) {
    assertThatThrownBy(() -> Settings.load(yaml(text), Map.of(), Map.of()))
        .isInstanceOf(SetupException.class)
        .hasMessageContaining(message)
        .hasMessageNotContainingAny("\n", "hunter2");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void readsAFileAsWindowsSavesIt(String charset) throws IOException {
    Path file =
        Files.writeString(
            directory.resolve("w.yaml"),
            "\uFEFFadmin:\r\n  password: 007\r\nlog:\r\n",
            Charset.forName(charset));
    assertThat(Settings.load(file, Map.of(), Map.of()).auth().adminPassword())
        .contains(new Secret("007"));
  }

  @Test
  void aRootOfVeryManySegmentsDoesNotOverflowTheStack() {
    Map<String, String> flags = Map.of("xcap.root", "/a".repeat(50_000) + "/.");
    assertThatThrownBy(() -> Settings.load(null, Map.of(), flags))
        .isInstanceOf(SetupException.class)
        .hasMessageContaining("xcap.root must be a path");
  }

  @Test
  void aVariableMayNameAFile() throws IOException {
    Settings settings =
        Settings.load(
            null, Map.of("XDMS_ADMIN_PASSWORD_FILE", yaml("hunter2\n").toString()), Map.of());
    assertThat(settings.auth().adminPassword()).contains(new Secret("hunter2"));
    assertThat(settings.toString()).doesNotContain("hunter2");
  }

  @Test
  void aMisspeltVariableIsRefusedButOthersAreNot() {
    assertThatThrownBy(() -> Settings.load(null, Map.of("XDMS_HTTP_HOTS", "x"), Map.of()))
        .hasMessageContaining("XDMS_HTTP_HOST");
    assertThatThrownBy(() -> Settings.load(null, Map.of("XDMS_SIP_TSL_PORT", "5061"), Map.of()))
        .hasMessageContaining("XDMS_SIP_TLS_PORT");
    assertThat(
            Settings.load(
                    null,
                    Map.of(
                        "XDMS_HTTP_PORT",
                        "tcp://x:1",
                        "XDMS_HTTP_PORT_80_TCP_ADDR",
                        "x",
                        "XDMS_DATA_SERVICE_HOST",
                        "x"),
                    Map.of())
                .http()
                .port())
        .isEqualTo(8080);
  }

  private Path yaml(String text) throws IOException {
    return Files.writeString(directory.resolve("xdms.yaml"), text);
  }
}
