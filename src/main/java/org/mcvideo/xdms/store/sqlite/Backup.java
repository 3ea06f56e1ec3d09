package org.mcvideo.xdms.store.sqlite;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.SQLException;
import org.mcvideo.xdms.config.DataDirectory;
import org.mcvideo.xdms.config.SetupException;
import org.mcvideo.xdms.store.sql.Sql;

/** A consistent copy of the embedded database, taken while a server may be writing to it. */
public final class Backup {
  private Backup() {}

  /**
   * The file appears whole or not at all, with mode 0600, since it holds every profile. A damaged
   * database is refused, so that its copy never takes a good backup's place.
   */
  public static void take(DataDirectory data, Path target) {
    if (Files.exists(target)) {
      throw new SetupException(target + " exists; a backup never overwrites a file.");
    }
    Path database = DatabaseFile.check(data);
    try {
      Path directory = requireNonNull(target.toAbsolutePath().getParent());
      Path draft = Files.createTempFile(directory, "xdms-backup", ".tmp");
      try {
        copy(database, draft);
        Files.move(draft, target);
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (IOException e) {
      throw SetupException.cannot("write", target, e);
    } catch (SQLException e) {
      throw new SetupException("Cannot copy " + database + ": " + e.getMessage() + ".", e);
    }
  }

  private static void copy(Path database, Path draft) throws SQLException, IOException {
    try (Sql sql = new Sql(SqliteEngine.sourceAsItIs(database).getConnection())) {
      sql.update("VACUUM INTO ?", draft.toString());
    }
    try (FileChannel written = FileChannel.open(draft, StandardOpenOption.WRITE)) {
      written.force(true);
    }
  }
}
