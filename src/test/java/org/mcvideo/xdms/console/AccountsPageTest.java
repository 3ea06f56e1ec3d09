package org.mcvideo.xdms.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.mcvideo.xdms.testing.Client;
import org.mcvideo.xdms.testing.TestServer;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;

/** The Accounts page, and a session that ends with its password. */
class AccountsPageTest extends InBrowser {
  private static final String ABOUT = "/api/v1/about";

  @RegisterExtension static final TestServer SERVER = new TestServer();

  @Test
  void addsChangesAndRemoves() throws IOException {
    put("ops", "{'role':'admin','password':'first'}");
    put("mcvideo-1", "{'role':'server','password':'first'}");
    put("sip:alice@example.com", "{'password':'first'}");
    signIn(SERVER, "#/accounts", "ops", "first");

    browser.click("Add account");
    browser.type("account-name", "mcvideo-1");
    browser.choose(By.cssSelector("option[value=limited]"));
    browser.type("account-organisations", "Fire\n" + MARKUP);
    browser.type("account-password", "pä:ss word");
    browser.type("account-again", "other", Keys.ENTER);
    browser.sees("#account-again-refusal", "differ");
    browser.type("account-again", "pä:ss word", Keys.ENTER);
    browser.sees("#account-name-refusal", "belongs to the account mcvideo-1");
    browser.shoot("account-add");
    browser.type("account-name", "fire-chief", Keys.ENTER);
    browser.sees("#accounts", MARKUP);
    browser.shoot("accounts");
    Client chief = SERVER.anonymous().digest("fire-chief", "pä:ss word");
    assertThat(chief.get(ABOUT).json().getList("organisations")).containsExactly(MARKUP, "Fire");

    browser.clickId("changeRole-fire-chief");
    browser.choose(By.cssSelector("option[value=admin]"));
    browser.clickId("confirm");
    browser.sees("#accounts tbody tr", "whole server");
    assertThat(chief.get(ABOUT).json().getList("organisations")).isEmpty();

    browser.clickId("setPassword-ops");
    browser.type("account-password", "second");
    browser.type("account-again", "second", Keys.ENTER);
    browser.sees("#message", "Saved ops");
    browser.clickId("remove-fire-chief");
    browser.clickId("confirm");
    browser.sees("#message", "Removed fire-chief");
    chief.get(ABOUT).isRefused(401);

    put("ops", "{'password':'third'}");
    // By script, since the feed may notice first, and its dialog keeps keys from the page.
    browser.driver.executeScript("document.getElementById('account-search').oninput()");
    browser.type("again-password", "second", Keys.ENTER);
    browser.sees("dialog [role=alert]", "password is wrong");
    browser.type("again-password", "third", Keys.ENTER);
    browser.sees("#live", "Live");
    browser.type("account-search", "ALICE");
    assertThat(browser.driver.findElement(By.id("account-search")).getDomProperty("value"))
        .isEqualTo("ALICE");
    browser.sees("#accounts tbody tr", "sip:alice@example.com");
  }

  private static void put(String name, String body) {
    assertThat(
            SERVER
                .asAdmin()
                .put("/api/v1/accounts/" + name, "application/json", body.replace('\'', '"'))
                .status())
        .isIn(200, 201);
  }
}
