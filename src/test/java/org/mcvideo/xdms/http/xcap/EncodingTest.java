package org.mcvideo.xdms.http.xcap;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mcvideo.xdms.testing.Client;
import org.mcvideo.xdms.testing.Profile;
import org.mcvideo.xdms.testing.Reply;
import org.mcvideo.xdms.testing.TestServer;
import org.mcvideo.xdms.testing.User;

/** Documents and nodes are UTF-8, and any other encoding is named. */
class EncodingTest {
  @RegisterExtension static final TestServer SERVER = new TestServer();

  private final Client admin = SERVER.asAdmin();
  private final User alice = User.unique("alice");

  @ParameterizedTest
  @CsvSource({
    "windows-1251, windows-1251",
    "ISO-8859-1, ISO-8859-1",
    "UTF-16, UTF-16",
    "UTF-16LE, UTF-16",
    "UTF-16BE, UTF-16",
    "x-UTF-16LE-BOM, UTF-16",
    "X-UTF-32LE-BOM, UTF-32"
  })
  void namesTheEncodingFound(String charset, String name) {
    Profile profile = alice.profile().set("Name", "Алиса é").replace("UTF-8", name);
    byte[] body = profile.xml().getBytes(Charset.forName(charset));
    Reply reply = admin.put(alice.document(), Profile.MEDIA_TYPE, body).failsWith("not-utf-8");
    assertThat(reply.phrase()).containsIgnoringCase(name);
    admin.get(alice.document()).hasStatus(404);
  }

  @ParameterizedTest
  @ValueSource(strings = {"ISO-8859-1", "UTF-16", "no-such-encoding"})
  void refusesAnotherDeclaredEncodingEvenOnAsciiText(String name) {
    Reply reply = admin.put(alice.document(), alice.profile().replace("UTF-8", name));
    assertThat(reply.failsWith("not-utf-8").phrase()).contains(name);
  }

  @Test
  void refusesBytesThatBelieTheDeclaration() {
    admin.put(alice.document(), alice.profile()).hasStatus(201);
    Charset cyrillic = Charset.forName("windows-1251");
    byte[] document = alice.profile().set("Name", "Алиса").xml().getBytes(cyrillic);
    byte[] element = "<Name>Алиса</Name>".getBytes(cyrillic);
    byte[] attribute = "\"Алиса\"".getBytes(cyrillic);

    admin.put(alice.document(), Profile.MEDIA_TYPE, document).failsWith("not-utf-8");
    admin.put(alice.node("Name"), Client.ELEMENT, element).failsWith("not-utf-8");
    admin.put(alice.node("Common/@index"), Client.ATTRIBUTE, attribute).failsWith("not-utf-8");
    admin.get(alice.document()).hasBody(alice.profile());
  }
}
