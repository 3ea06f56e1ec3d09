package org.mcvideo.xdms.auth.password;

import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mcvideo.xdms.testing.Client;
import org.mcvideo.xdms.testing.Reply;
import org.mcvideo.xdms.testing.TestServer;
import org.slf4j.LoggerFactory;

/** Accounts, managed over the API. */
class AccountApiTest {
  private static final String ACCOUNTS = "/api/v1/accounts/";
  private static final String ABOUT = "/api/v1/about";

  @RegisterExtension static final TestServer SERVER = new TestServer();

  private final Client admin = SERVER.asAdmin();

  @Test
  void whatIsLeftOutStaysAndEachChangeIsAudited() {
    Logger audit = (Logger) LoggerFactory.getLogger("audit");
    ListAppender<ILoggingEvent> log = new ListAppender<>();
    log.start();
    audit.addAppender(log);
    audit.setLevel(Level.INFO);
    try {
      put(admin, "chief", "{'role':'admin','organisations':['Fire'],'password':'first'}")
          .hasStatus(201);
      put(admin, "chief", "{'password':'second'}").hasStatus(200);
      Client chief = SERVER.anonymous().digest("chief", "second");
      assertThat(chief.get(ABOUT).json().getList("organisations")).containsExactly("Fire");
      put(chief, "chief", "{'organisations':['*']}").isRefused(403);
      SERVER.anonymous().digest("chief", "first").get(ABOUT).isRefused(401);
      put(admin, "chief", "{'organisations':['*']}").hasStatus(200);
      chief.get(ACCOUNTS).hasStatus(200);
      put(admin, "chief", "{'role':'server'}").hasStatus(200);
      assertThat(chief.get(ABOUT).json().getString("role")).isEqualTo("server");
      admin.delete(ACCOUNTS + "chief").hasStatus(200);
      chief.get(ABOUT).isRefused(401);
    } finally {
      audit.detachAppender(log);
      audit.setLevel(null);
    }
    assertThat(log.list)
        .noneMatch(line -> line.getKeyValuePairs().toString().contains("second"))
        .filteredOn(line -> line.getKeyValuePairs().toString().contains("account=\"chief\""))
        .extracting(ILoggingEvent::getMessage)
        .containsExactly(
            "account added",
            "account password set",
            "account changed",
            "account changed",
            "account removed");
  }

  @Test
  void theListIsSearchedAndPagedAndHoldsNoHash() {
    for (String name : new String[] {"crew_1", "Crew_2", "crew-3"}) {
      put(admin, name, "{'password':'secret'}").hasStatus(201);
    }
    Reply first = admin.get(ACCOUNTS + "?q=CREW_&limit=1");
    Reply last = admin.get(ACCOUNTS + "?q=CREW_&after=" + first.json().getString("next"));
    assertThat(first.json().getList("accounts")).hasSize(1);
    assertThat(last.json().getString("next")).isNull();
    assertThat(first.text() + last.text())
        .contains("crew_1", "Crew_2")
        .doesNotContain("crew-3", "md5");
  }

  @Test
  void aConditionKeepsAddingAndChangingApart() {
    put(admin.ifMatch("*"), "ops", "{'password':'first'}").isRefused(412);
    put(admin.ifNoneMatch("*"), "ops", "{'password':'first'}").hasStatus(201);
    put(admin.ifNoneMatch("*"), "ops", "{'password':'second'}").isRefused(412);
    SERVER.anonymous().digest("ops", "first").get(ABOUT).hasStatus(200);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          admin | {'password':'a'}                                      | admin.password
          a,b   | {'password':'a'}                                      | The name must be
          dave  | {}                                                    | needs a password
          dave  | {'password':''}                                       | empty
          dave  | {'password':'a\\nb'}                                  | one line
          dave  | {'password':'a','role':'root'}                        | The role must be
          dave  | {'password':'a','organisations':['Fire']}             | Only an administrator
          dave  | {'password':'a','role':'admin','organisations':[' ']} | An organisation is
          dave  | {'password':'a','organisations':[null]}               | not the JSON
          dave  | {'pasword':'a'}                                       | not the JSON
          """)
  void saysWhatIsWrongAndStoresNothing(String name, String body, String complaint) {
    assertThat(put(admin, name, body).isRefused(400).text()).contains(complaint);
    admin.get(ACCOUNTS + name).isRefused(404);
  }

  private static Reply put(Client client, String name, String body) {
    return client.put(ACCOUNTS + name, "application/json", body.replace('\'', '"'));
  }
}
