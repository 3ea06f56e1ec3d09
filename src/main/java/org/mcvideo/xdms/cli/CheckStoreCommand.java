package org.mcvideo.xdms.cli;

import org.mcvideo.xdms.cli.base.Subcommand;
import org.mcvideo.xdms.config.Settings;
import org.mcvideo.xdms.config.SetupException;
import org.mcvideo.xdms.store.sqlite.DatabaseFile;
import picocli.CommandLine.Command;

@Command(
    name = "check-store",
    description = "Reads the whole embedded store and reports damage, also while it serves.")
final class CheckStoreCommand extends Subcommand {
  @Override
  public Integer call() {
    Settings settings = options.load();
    if (settings.store().url().isPresent()) {
      throw new SetupException(
          "The store is PostgreSQL, and was not checked; run pg_amcheck --install-missing"
              + " --heapallindexed on its database, or pg_checksums on a stopped cluster.");
    }
    out().println("Found no damage in " + DatabaseFile.check(settings.data()) + ".");
    return 0;
  }
}
