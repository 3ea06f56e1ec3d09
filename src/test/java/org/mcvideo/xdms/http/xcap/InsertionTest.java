package org.mcvideo.xdms.http.xcap;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mcvideo.xdms.testing.Client;
import org.mcvideo.xdms.testing.Profile;
import org.mcvideo.xdms.testing.TestServer;
import org.mcvideo.xdms.testing.User;

/** Where a new element goes (RFC 4825 section 8.2.3), tried inside an {@code anyExt}. */
class InsertionTest {
  /** The section's example document, with a numbered mark at each place where an insert lands. */
  private static final String EXAMPLE =
      """
      <root>
       {0}<el1 att="first"/>{1}
       <el1 att="second"/>{2}
       <!-- comment -->
       {3}<el2 att="first"/>{4}
      {5}</root>""";

  @RegisterExtension static final TestServer SERVER = new TestServer();

  private final Client admin = SERVER.asAdmin();
  private final User alice = User.unique("alice");

  private Profile example(String marked) {
    return alice.profile().extension(marked.replaceAll("\\{\\d}", ""));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          # The examples of the section.
          el1[@att="third"]    | <el1 att="third"/> | {2}
          el1[3][@att="third"] | <el1 att="third"/> | {2}
          *[3][@att="third"]   | <el1 att="third"/> | {2}
          el3                  | <el3 att="first"/> | {5}
          el2[@att="2"]        | <el2 att="2"/>     | {4}
          el2[2][@att="2"]     | <el2 att="2"/>     | {4}
          *[2][@att="2"]       | <el2 att="2"/>     | {1}
          el2[1][@att="2"]     | <el2 att="2"/>     | {3}
          # The first of its name goes last.
          el3[1]               | <el3/>             | {5}
          el3[@att="x"]        | <el3 att="x"/>     | {5}
          el3[1][@att="x"]     | <el3 att="x"/>     | {5}
          *[@att="x"]          | <el3 att="x"/>     | {5}
          # Earliest nth.
          el1[3]               | <el1/>             | {2}
          el1[2][@att="x"]     | <el1 att="x"/>     | {1}
          el1[1][@att="x"]     | <el1 att="x"/>     | {0}
          *[1][@att="x"]       | <el3 att="x"/>     | {0}
          *[4]                 | <el1/>             | {4}
          """)
  void inserts(String step, String element, String mark) {
    String path = alice.node("anyExt/root/" + step);
    admin.put(alice.document(), example(EXAMPLE)).hasStatus(201);

    String etag = admin.putElement(path, element).hasStatus(201).etag();

    admin.get(alice.document()).hasBody(example(EXAMPLE.replace(mark, element)));
    admin.get(path).hasBody(element).hasHeader("ETag", etag);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          el1[4]            | <el1/>
          el3[2]            | <el3/>
          el3[0]            | <el3/>
          *[5]              | <el3/>
          el3               | <el4/>
          el3               | <el3 xmlns="urn:other"/>
          el1               | <el1/>
          el1[@att="x"]     | <el1 att="y"/>
          el1[@att="first"] | <el1 att="y"/>
          el1[1]            | <el2/>
          el2               | <el1/>
          """)
  void refusesWhatTheUrlWouldNotSelect(String step, String element) {
    String etag = admin.put(alice.document(), example(EXAMPLE)).etag();
    admin.putElement(alice.node("anyExt/root/" + step), element).failsWith("cannot-insert");
    admin.get(alice.document()).hasBody(example(EXAMPLE)).hasHeader("ETag", etag);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          <p/>                  | c    | <p><c/></p>
          <p a="/>"/>           | *    | <p a="/>"><c/></p>
          <p></p>               | *[1] | <p><c/></p>
          <p>t<!--c--><?i?></p> | *[1] | <p>t<!--c--><?i?><c/></p>
          <p><![CDATA[<c/>]]></p> | c  | <p><![CDATA[<c/>]]><c/></p>
          """)
  void insertsTheFirstChild(String before, String step, String after) {
    admin.put(alice.document(), example(before)).hasStatus(201);
    admin.putElement(alice.node("anyExt/p/" + step), "<c/>").hasStatus(201);
    admin.get(alice.document()).hasBody(example(after));
  }

  @Test
  void newCommonFollowsTheLastCommon() {
    String common =
        "<Common index=\"2\"><MCVideoUserID><uri-entry>%s</uri-entry></MCVideoUserID></Common>"
            .formatted(alice.xui());
    admin.put(alice.document(), alice.profile()).hasStatus(201);
    admin.putElement(alice.node("Common[@index=\"2\"]"), common).hasStatus(201);
    admin.get(alice.document()).hasBody(alice.profile().replace("</Common>", "</Common>" + common));
  }

  @Test
  void documentHasOneRoot() {
    admin.put(alice.document(), alice.profile()).hasStatus(201);
    admin.putElement(alice.document() + "/~~/other", "<other/>").failsWith("cannot-insert");
  }
}
