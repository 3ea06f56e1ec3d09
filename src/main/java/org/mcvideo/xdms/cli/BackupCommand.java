package org.mcvideo.xdms.cli;

import java.nio.file.Path;
import org.mcvideo.xdms.cli.base.Subcommand;
import org.mcvideo.xdms.config.Settings;
import org.mcvideo.xdms.config.SetupException;
import org.mcvideo.xdms.store.sqlite.Backup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "backup",
    description = "Takes a consistent copy of the embedded store, also while it serves.")
final class BackupCommand extends Subcommand {
  @Parameters(paramLabel = "FILE", description = "The copy, which must not exist yet.")
  private Path file = Path.of("");

  @Override
  public Integer call() {
    Settings settings = options.load();
    if (settings.store().url().isPresent()) {
      throw new SetupException(
          "The store is PostgreSQL; back it up with pg_dump or pg_basebackup.");
    }
    Backup.take(settings.data(), file);
    out().println("Wrote " + file + ".");
    return 0;
  }
}
