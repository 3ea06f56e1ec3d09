package org.mcvideo.xdms.http.route;

import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.time.Instant;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.mcvideo.xdms.access.Access;
import org.mcvideo.xdms.auth.Authenticator;
import org.mcvideo.xdms.auth.password.Accounts;
import org.mcvideo.xdms.block.Blocks;
import org.mcvideo.xdms.config.Settings;
import org.mcvideo.xdms.document.Author;
import org.mcvideo.xdms.document.Documents;
import org.mcvideo.xdms.document.StaleReads;
import org.mcvideo.xdms.fleet.change.Changer;
import org.mcvideo.xdms.fleet.find.Finder;
import org.mcvideo.xdms.fleet.log.ChangeLog;
import org.mcvideo.xdms.fleet.log.ChangeSets;
import org.mcvideo.xdms.fleet.log.Deliveries;
import org.mcvideo.xdms.fleet.log.Undo;
import org.mcvideo.xdms.model.ChangeSet;
import org.mcvideo.xdms.store.Store;
import org.mcvideo.xdms.xcap.DocumentSelector;
import org.mcvideo.xdms.xcap.Refusal;

/**
 * What the routes answer from.
 *
 * @param started whether every part of the server has started
 */
public record Backend(
    Settings settings,
    Authenticator authenticator,
    Access access,
    Documents documents,
    Blocks blocks,
    Finder finder,
    ChangeSets changeSets,
    Changer changer,
    Undo undo,
    Deliveries deliveries,
    Store store,
    Optional<StaleReads> staleReads,
    PrometheusMeterRegistry meters,
    BooleanSupplier started) {

  public Instant now() {
    return documents.rules().clock().instant();
  }

  public Accounts accounts() {
    return new Accounts(store.accounts(), settings.auth().realm());
  }

  public ChangeLog changeLog() {
    return new ChangeLog(store.changeSets(), documents, access);
  }

  /** The caller's own change set, where the request names one in its header. */
  public Optional<ChangeSet> changeSetOf(Call call) {
    String number = call.header("XDMS-Change-Set");
    if (number != null && !number.matches("\\d{1,18}")) {
      throw Refusal.badRequest("The header XDMS-Change-Set must be the number of a change set.");
    }
    return Optional.ofNullable(number)
        .map(set -> changeSets.own(Long.parseLong(set), call.caller()));
  }

  /** The caller as one who may write there, within the change set that the request names. */
  public Author author(Call call, DocumentSelector selector) {
    return joining(call, access.checkWrite(call.caller(), selector));
  }

  /** The author, whose writes join the change set that the request names, if it names one. */
  public Author joining(Call call, Author author) {
    return changeSetOf(call).map(set -> ChangeSets.within(set, author)).orElse(author);
  }
}
