package org.mcvideo.xdms.http.xcap;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mcvideo.xdms.testing.Client;
import org.mcvideo.xdms.testing.Profile;
import org.mcvideo.xdms.testing.Reply;
import org.mcvideo.xdms.testing.TestServer;
import org.mcvideo.xdms.testing.User;

/** A GET of a user's collection lists it in the OMA directory format. */
class ListingTest {
  @RegisterExtension static final TestServer SERVER = new TestServer();

  private final Client admin = SERVER.asAdmin();
  private final User alice = User.unique("alice");

  @Test
  void listsTheUsersOwnDocuments() {
    User bob = User.unique("bob");
    String day = admin.put(alice.document("day"), alice.profile()).etag();
    String night = admin.put(alice.document("night"), alice.profile().index(2)).etag();
    admin.put(alice.document("gone"), alice.profile().index(3)).hasStatus(201);
    admin.delete(alice.document("gone")).hasStatus(200);
    admin.put(bob.document(), bob.profile()).hasStatus(201);

    Reply listing = SERVER.as(alice).get(alice.home()).hasStatus(200);

    listing.hasMediaType("application/vnd.oma.xcap-directory+xml");
    assertThat(listing.xml().getNamespaceURI()).isEqualTo("urn:oma:xml:xdm:xcap-directory");
    assertThat(listing.select("/xcap-directory/folder/@auid")).containsExactly(Profile.AUID);
    assertThat(listing.select("//entry/@etag").stream().map(ListingTest::unquoted))
        .containsExactlyInAnyOrder(unquoted(day), unquoted(night));
  }

  @ParameterizedTest
  @ValueSource(strings = {"plain", "a b&c", "<\"Смена\">", "a%2Fb%3Fc%25d%23"})
  void eachUriLeadsToItsDocument(String name) {
    User user = User.unique("a/b?");
    admin.put(user.document(name), user.profile()).hasStatus(201);
    String uri = admin.get(user.home()).select("//entry/@uri").get(0);
    URI resolved = URI.create(SERVER.origin() + SERVER.root()).resolve(uri);
    admin.raw().get(resolved.getRawPath()).hasBody(user.profile());
  }

  @Test
  void emptyCollectionHasNoEntries() {
    assertThat(admin.get(alice.home()).hasStatus(200).select("//entry")).isEmpty();
  }

  @Test
  void collectionCannotBeWritten() {
    admin.put(alice.document(), alice.profile()).hasStatus(201);
    admin.put(alice.home(), alice.profile().index(2)).isRefused(405);
    admin.delete(alice.home()).isRefused(405);
    assertThat(admin.get(alice.home()).select("//entry")).hasSize(1);
  }

  private static String unquoted(String etag) {
    return etag.replace("\"", "");
  }
}
