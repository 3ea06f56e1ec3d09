package org.mcvideo.xdms.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AuthSettingsTest {
  @ParameterizedTest
  @CsvSource({
    "192.0.2.7,192.0.2.7,true",
    "192.0.2.7,192.0.2.6,false",
    "192.0.2.0/25,192.0.2.127,true",
    "192.0.2.0/25,192.0.2.128,false",
    "0.0.0.0/0,203.0.113.1,true",
    "0.0.0.0/0,::1,false",
    "192.0.2.0/24,::ffff:192.0.2.1,true",
    "2001:db8::/32,2001:db8:ffff::1,true",
    "2001:db8::/32,2001:db9::,false"
  })
  void aRangeHoldsItsAddresses(String range, String address, boolean inside) {
    assertThat(AddressRange.parse(range).contains(AddressRange.parse(address).network()))
        .isEqualTo(inside);
  }

  @ParameterizedTest
  @CsvSource({
    "auth.trusted-proxies,localhost",
    "auth.trusted-proxies,192.0.2",
    "auth.trusted-proxies,192.0.2.256",
    "auth.trusted-proxies,192.0.2.0/33",
    "auth.trusted-proxies,1:2",
    "auth.algorithms,HS256",
    "auth.algorithms,none",
    "auth.jwks,ftp://localhost/keys",
    "auth.jwks,https://",
    "auth.admin-scope,two scopes",
    "auth.lab-key,maybe",
    "auth.challenges,ntlm",
    "limits.failed-logins,0"
  })
  void aBadValueIsNamed(String key, String value) {
    assertThatThrownBy(() -> Settings.load(null, Map.of(), Map.of(key, value)))
        .isInstanceOf(SetupException.class)
        .hasMessageContainingAll(key + " must be", value);
  }

  @ParameterizedTest
  @CsvSource({
    "'',keys.json,openid,but it is not set",
    "idms,keys.json,openid,https URL",
    "http://id.example.com,keys.json,openid,https URL",
    "http://localhost.example.com,keys.json,openid,https URL",
    "https://id.example.com; script-src *,keys.json,openid,https URL",
    "https://id.example.com,'',openid,needs auth.jwks",
    "https://id.example.com,keys.json,profile,must include openid"
  })
  void singleSignOnSaysWhatItLacks(String issuer, String jwks, String scopes, String complaint) {
    Map<String, String> given =
        Map.of(
            "auth.console-client-id",
            "console",
            "auth.issuer",
            issuer,
            "auth.jwks",
            jwks,
            "auth.console-scopes",
            scopes);
    assertThatThrownBy(() -> Settings.load(null, Map.of(), given))
        .isInstanceOf(SetupException.class)
        .hasMessageContaining(complaint);
  }

  @ParameterizedTest
  @CsvSource({"scope,openid profile boss", "roles,openid profile"})
  void theConsoleAsksForTheAdminScopeWhereItIsAScope(String claim, String scopes) {
    Map<String, String> given =
        Map.of(
            "auth.console-client-id",
            "console",
            "auth.issuer",
            "https://id.example.com:8443/realms/mc",
            "auth.jwks",
            "keys.json",
            "auth.admin-scope",
            "boss",
            "auth.role-claim",
            claim);
    SignOnSettings signOn = Settings.load(null, Map.of(), given).auth().signOn().orElseThrow();
    assertThat(String.join(" ", signOn.scopes())).isEqualTo(scopes);
    assertThat(signOn.origin()).isEqualTo("https://id.example.com:8443");
  }

  @ParameterizedTest
  @CsvSource({
    "admin.password,secret",
    "auth.issuer,idms",
    "auth.realm,example.com",
    "http.port,81"
  })
  void aValueReadsTheSameByEveryRoute(String key, String value, @TempDir Path directory)
      throws IOException {
    String variable = "XDMS_" + key.toUpperCase(Locale.ROOT).replace('.', '_');
    Path file = Files.writeString(directory.resolve("value"), value + "\r\n");
    Path yaml = Files.writeString(directory.resolve("c.yaml"), key + ": |\n  " + value + "\n");
    Settings plain = Settings.load(null, Map.of(), Map.of(key, value));
    assertThat(
            List.of(
                Settings.load(null, Map.of(variable, value + "\n"), Map.of()),
                Settings.load(null, Map.of(variable + "_FILE", file + "\n"), Map.of()),
                Settings.load(yaml, Map.of(), Map.of()),
                Settings.load(null, Map.of(), Map.of(key, value + "\r\n"))))
        .allSatisfy(
            settings -> {
              assertThat(settings.inForce()).isEqualTo(plain.inForce());
              assertThat(settings.auth().adminPassword()).isEqualTo(plain.auth().adminPassword());
            });
  }
}
