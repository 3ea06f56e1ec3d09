package org.mcvideo.xdms.bulk;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.mcvideo.xdms.testing.Command;
import org.mcvideo.xdms.testing.Reply;
import org.mcvideo.xdms.testing.TestServer;
import org.mcvideo.xdms.testing.User;

class ProvisionTest {
  @RegisterExtension static final TestServer SERVER = new TestServer();
  private static final Path TEMPLATE = Path.of("docs/examples/provision/profile.mustache");
  private static final Path CSV = Path.of("docs/examples/provision/users.csv");
  private static final String HEADER = "XUI,Name,Call sign,Organisation,Groups\n";

  @TempDir Path directory;
  private final User alice = User.unique("alice");
  private final String stored = alice.document("mcvideo-user-profile-1.xml");

  @Test
  void valuesStayTextAndACellHoldsAList() throws IOException {
    Path csv =
        write(
            HEADER
                + alice.xui()
                + ",\"<b>O'Neil & \"\"Sons\"\", {{xui}}\",]]>,Fire,\"sip:a@x;user=phone; sip:b@x,tel:1\nsip:c@x sip:d@x\"\n",
            UTF_8);
    assertThat(provision(csv, "--dry-run").succeeds()).contains("1 created", "dry run");
    SERVER.asAdmin().get(stored).isRefused(404);
    assertThat(provision(csv).succeeds()).contains("1 created");
    Reply profile = SERVER.as(alice).get(stored);
    assertThat(profile.select("//Name | //alias-entry"))
        .containsExactly("<b>O'Neil & \"Sons\", {{xui}}", "]]>");
    assertThat(profile.select("//MCVideo-Group-ID/uri-entry"))
        .containsExactly("sip:a@x;user=phone", "sip:b@x", "tel:1", "sip:c@x", "sip:d@x");
    assertThat(provision(csv).succeeds()).contains("1 unchanged");
    SERVER.as(alice).get(stored).hasHeader("ETag", profile.etag());
  }

  static Stream<Arguments> savings() throws IOException {
    String clean = Files.readString(CSV);
    String tabs = clean.replace(", D", "\0").replace(',', '\t').replace("\0", ", D");
    String semicolons = tabs.replaceAll("sip:engine.*", "\"$0\"").replace('\t', ';');
    return Stream.of(
        Arguments.of("\uFEFF" + clean.replace("\n", "\r\n"), "UTF-8"),
        Arguments.of("\uFEFF" + tabs, "UTF-16LE"),
        Arguments.of(clean, "UTF-16BE"),
        Arguments.of(
            Normalizer.normalize(clean, Normalizer.Form.NFD).replace(' ', '\u00A0'), "UTF-8"),
        Arguments.of("sep=;\n" + semicolons, "UTF-8"),
        Arguments.of(
            "Station 7, roster,,,\n,,,,\n" + clean.replace("\n", ",\n\n") + " \n", "UTF-8"),
        Arguments.of(
            clean
                .replace(HEADER, " xui ,NAME,call_sign,organisation,\"GROUPS\"\n")
                .replace("Medic 4", " Medic 4\u00A0")
                .replace('\n', '\r'),
            "UTF-8"));
  }

  @ParameterizedTest
  @MethodSource("savings")
  void eachWayOfSavingGivesTheCleanFilesProfiles(String text, String charset) throws IOException {
    provision(CSV).succeeds();
    assertThat(provision(write(text, Charset.forName(charset))).succeeds())
        .isEqualToIgnoringNewLines("Profiles: 3 unchanged");
  }

  @Test
  void aCodePageIsNamedAndNeverGuessed() throws IOException {
    provision(CSV).succeeds();
    Path legacy = write(Files.readString(CSV), Charset.forName("windows-1252"));
    provision(legacy).failsSaying("line 2", "--encoding");
    assertThat(provision(legacy, "--encoding", "windows-1252").succeeds()).contains("3 unchanged");
  }

  @Test
  void eachBadRowIsNamedAndTheRestAreStored() throws IOException {
    Command run =
        provision(
            write(
                HEADER
                    + alice.xui()
                    + ",A,a,o,\n"
                    + alice.xui()
                    + ",B,b,o,\n\nsip:c@x,Novak, C,c,o,sip:g@x\n,D,d,o,\ntel:1,E,1.5551E+10,o,\ntel:2,F,f,o,%zz\n",
                UTF_8));
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out()).contains("1 created, 5 refused");
    assertThat(run.err())
        .containsPattern("row 3: .*same document as .*row 2")
        .containsPattern("row 5: .*6 cells")
        .containsPattern("row 6: .*XUI-URI")
        .containsPattern("row 7: .*rounded")
        .containsPattern("row 8: .*expected a URI");
    assertThat(SERVER.asAdmin().get(stored).select("//Name")).containsExactly("A");
  }

  @Test
  void aFaultOfTheWholeFileStoresNothing() throws IOException {
    provision(write("XUI,Name\n" + alice.xui() + ",A\n", UTF_8))
        .failsSaying("no column 'call-sign'");
    provision(write("Name," + HEADER + "A," + alice.xui() + ",B,a,o,\n", UTF_8))
        .failsSaying("more than one column 'name'");
    provision(write(HEADER + alice.xui() + ",A,a,o,\ntel:1,\"B,b,o,\n", UTF_8))
        .failsSaying("quotes");
    provision(write(HEADER, UTF_8)).failsSaying("no rows");
    SERVER.asAdmin().get(stored).isRefused(404);
  }

  private Path write(String text, Charset charset) throws IOException {
    return Files.writeString(directory.resolve("users.csv"), text, charset);
  }

  private static Command provision(Path csv, Object... more) {
    return SERVER.command(
        Stream.concat(Stream.of("provision", "--template", TEMPLATE, "--csv", csv), Stream.of(more))
            .toArray());
  }
}
