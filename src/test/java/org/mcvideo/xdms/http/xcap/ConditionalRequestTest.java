package org.mcvideo.xdms.http.xcap;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mcvideo.xdms.testing.Client;
import org.mcvideo.xdms.testing.Reply;
import org.mcvideo.xdms.testing.TestServer;
import org.mcvideo.xdms.testing.User;

/** ETags and preconditions (RFC 4825 sections 8.2.6 and 8.5, RFC 9110 section 13). */
class ConditionalRequestTest {
  private static final String STATUS = "<Status>false</Status>";

  @RegisterExtension static final TestServer SERVER = new TestServer();

  private final Client admin = SERVER.asAdmin();
  private final User alice = User.unique("alice");

  private String store() {
    return admin.put(alice.document(), alice.profile()).etag();
  }

  @Test
  void everyWriteGetsANewStrongTag() {
    List<String> tags = new ArrayList<>(List.of(store(), store()));
    tags.add(admin.putElement(alice.node("Status"), STATUS).etag());
    tags.add(admin.putAttribute(alice.node("Common/@index"), "1").etag());
    tags.add(admin.delete(alice.node("Name")).etag());
    admin.delete(alice.document()).hasStatus(200);
    tags.add(store());
    assertThat(tags).doesNotHaveDuplicates().allMatch(tag -> tag.matches("\"[^\"]+\""));
  }

  @Test
  void createsOnlyOnce() {
    admin.ifMatch("\"x\"").put(alice.document(), alice.profile()).isRefused(412);
    admin.ifMatch("*").put(alice.document(), alice.profile()).isRefused(412);
    admin.ifNoneMatch("*").put(alice.document(), alice.profile()).hasStatus(201);
    admin.ifNoneMatch("*").put(alice.document(), alice.profile()).isRefused(412);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          # Header value   | If-Match on a write | If-None-Match on a GET
          "TAG"            | 200 | 304
          TAG              | 200 | 304
          *                | 200 | 304
          "x", "TAG"       | 200 | 304
          "a,b" ,TAG       | 200 | 304
          W/"TAG"          | 412 | 304
          "x"              | 412 | 200
          "TAGx"           | 412 | 200
          "*"              | 412 | 200
          "x,TAG,y"        | 412 | 200
          """)
  void comparesTags(String pattern, int write, int read) {
    String tags = pattern.replace("TAG", store().replace("\"", ""));
    admin.ifNoneMatch(tags).get(alice.document()).hasStatus(read);
    admin.ifNoneMatch(tags).get(alice.node("Name")).hasStatus(read);
    admin.ifMatch(tags).get(alice.document()).hasStatus(write);
    admin.ifMatch(tags).put(alice.document(), alice.profile()).hasStatus(write);
  }

  @Test
  void readsTagsFromRepeatedHeaders() {
    admin.raw().ifMatch("\"x\"").ifMatch(store()).delete(alice.document()).hasStatus(200);
  }

  @Test
  void notModifiedCarriesTheTagAndNoBody() {
    String etag = store();
    Reply reply = admin.raw().ifNoneMatch(etag).get(alice.document()).hasStatus(304);
    assertThat(reply.hasHeader("ETag", etag).hasHeader("Cache-Control", "no-cache").bytes())
        .isEmpty();
    // RFC 9110 section 8.6: a length, if given, is that of the 200.
    assertThat(reply.headers("Content-Length"))
        .isSubsetOf(String.valueOf(alice.profile().bytes().length));
  }

  @Test
  void staleTagStopsEveryKindOfWrite() {
    Client stale = admin.ifMatch(store());
    String etag = store();
    stale.put(alice.document(), alice.rel14Profile()).isRefused(412);
    stale.putElement(alice.node("Status"), STATUS).isRefused(412);
    stale.putElement(alice.node("ProfileName"), "<ProfileName/>").isRefused(412);
    stale.putAttribute(alice.node("Common/@index"), "2").isRefused(412);
    stale.delete(alice.node("Name")).isRefused(412);
    stale.delete(alice.document()).isRefused(412);
    admin.ifNoneMatch(etag).delete(alice.document()).isRefused(412);
    admin.get(alice.document()).hasBody(alice.profile()).hasHeader("ETag", etag);
  }

  @Test
  void oneTagServesEveryNode() {
    String etag = admin.ifMatch(store()).putElement(alice.node("Status"), STATUS).etag();
    etag = admin.ifMatch(etag).putElement(alice.node("ProfileName"), "<ProfileName/>").etag();
    etag = admin.ifMatch(etag).delete(alice.node("Name")).etag();
    admin.ifMatch(etag).delete(alice.document()).hasStatus(200);
  }

  @Test
  void nodeInsertWithIfNoneMatchStarAlwaysFails() {
    store();
    admin.ifNoneMatch("*").putElement(alice.node("ProfileName"), "<ProfileName/>").isRefused(412);
  }

  @Test
  void missingResourceIsNotFoundWhateverTheCondition() {
    admin.ifNoneMatch("*").get(alice.document()).isRefused(404);
    admin.ifNoneMatch(store()).get(alice.node("ProfileName")).isRefused(404);
  }

  @Test
  void tagSeenByAClientThatAcceptsGzipMatches() {
    store();
    String etag = admin.header("Accept-Encoding", "gzip").get(alice.document()).etag();
    admin.ifMatch(etag).delete(alice.document()).hasStatus(200);
  }
}
