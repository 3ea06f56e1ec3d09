package org.mcvideo.xdms.sip;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.mcvideo.xdms.sip.Handset.assertWarns;

import java.io.ByteArrayOutputStream;
import java.security.GeneralSecurityException;
import java.util.Base64;
import java.util.HexFormat;
import javax.crypto.Cipher;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mcvideo.xdms.testing.Ports;
import org.mcvideo.xdms.testing.SipMessage;
import org.mcvideo.xdms.testing.SipPeer;
import org.mcvideo.xdms.testing.SipRequest.Part;
import org.mcvideo.xdms.testing.TestServer;

/** TS 24.281 annex F.1.3, item 3. */
class EncryptedContentTest {
  private static final String NAME = "AAECAw==";
  private static final String KEY = "000102030405060708090a0b0c0d0e0f";
  private static final String OTHER_KEY = "f0e0d0c0b0a090807060504030201000";
  private static final int PORT = Ports.free();

  @RegisterExtension
  static final TestServer SERVER =
      SipPeer.serve(new TestServer(), PORT)
          .with("sip.keys", NAME + ":" + KEY + ",other:" + OTHER_KEY);

  private final Handset handset = Handset.of(SERVER, PORT);

  @ParameterizedTest
  @CsvSource({NAME + ", %s", NAME + ", <mcvideoString>%s</mcvideoString>", "'', %s"})
  void readsContentUnderTheRightKey(String name, String form) throws Exception {
    Part info =
        info(
            encrypt(name, KEY, form.formatted(handset.token())),
            encrypt(name, KEY, form.formatted("hidden")));
    publish(info).hasStatus(200);
    register(info).hasStatus(200);
    assertThat(handset.bound("clientId")).containsExactly("hidden");
  }

  @ParameterizedTest
  @CsvSource({NAME + "," + OTHER_KEY, "unknown," + KEY})
  void refusesAWrongKeyOrAnUnknownName(String name, String key) throws Exception {
    Part info = info(encrypt(name, key, handset.token()), encrypt(NAME, KEY, "hidden"));
    assertWarns(publish(info), 403, Handset.UNREADABLE);
    assertWarns(register(info), 403, Handset.UNREADABLE);
    assertThat(handset.bound("clientId")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "aes128-gcm, aes256-gcm",
    "<CipherValue>[^<]+, <CipherValue>AAAA",
    "<CipherValue>, <CipherValue>AAAA",
    "(?s).+, ''"
  })
  void refusesDamagedContent(String pattern, String replacement) throws Exception {
    String client = encrypt(NAME, KEY, "hidden").replaceFirst(pattern, replacement);
    assertWarns(
        publish(info(encrypt(NAME, KEY, handset.token()), client)), 403, Handset.UNREADABLE);
  }

  @Test
  void refusesAControlCharacterThatEncryptionHid() throws Exception {
    assertWarns(
        publish(info(encrypt(NAME, KEY, handset.token()), encrypt(NAME, KEY, "a\0b"))),
        403,
        Handset.FAILED);
  }

  private SipMessage publish(Part info) {
    return handset.publish(info, Handset.settings("manual", ""));
  }

  private SipMessage register(Part info) {
    return handset.register(
        request -> request.carrying(handset.original(inner -> inner.carrying(info))));
  }

  private static Part info(String token, String clientId) {
    return new Part(
        "application/vnd.3gpp.mcvideo-info+xml",
        """
        <mcvideoinfo xmlns="urn:3gpp:ns:mcvideoInfo:1.0"><mcvideo-Params>
          <mcvideo-access-token type="Encrypted">%s</mcvideo-access-token>
          <mcvideo-client-id type="Encrypted">%s</mcvideo-client-id>
        </mcvideo-Params></mcvideoinfo>"""
            .formatted(token, clientId));
  }

  private static String encrypt(String name, String key, String text)
      throws GeneralSecurityException {
    Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
    cipher.init(Cipher.ENCRYPT_MODE, new SecretKeySpec(HexFormat.of().parseHex(key), "AES"));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    bytes.writeBytes(cipher.getIV());
    bytes.writeBytes(cipher.doFinal(text.getBytes(UTF_8)));
    return """
        <EncryptedData xmlns="http://www.w3.org/2001/04/xmlenc#">
          <EncryptionMethod Algorithm="http://www.w3.org/2009/xmlenc11#aes128-gcm"/>%s
          <CipherData><CipherValue>%s</CipherValue></CipherData>
        </EncryptedData>"""
        .formatted(
            name.isEmpty()
                ? ""
                : "<KeyInfo xmlns='http://www.w3.org/2000/09/xmldsig#'><KeyName>"
                    + name
                    + "</KeyName></KeyInfo>",
            Base64.getMimeEncoder().encodeToString(bytes.toByteArray()));
  }
}
