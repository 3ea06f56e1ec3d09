package org.mcvideo.xdms.store.sqlite;

import java.nio.file.Path;
import org.mcvideo.xdms.config.DataDirectory;
import org.mcvideo.xdms.config.SetupException;
import org.sqlite.SQLiteJDBCLoader;

/**
 * SQLite's machine code, which the driver unpacks into the temporary directory. Where that is
 * read-only or mounted noexec, the data directory takes its place.
 */
final class NativeLibrary {
  private static final String DIRECTORY = "org.sqlite.tmpdir";
  private static final Path TEMPORARY =
      Path.of(System.getProperty(DIRECTORY, System.getProperty("java.io.tmpdir")));

  private static boolean loaded;

  private NativeLibrary() {}

  static synchronized void load(DataDirectory data) {
    if (loaded) {
      return;
    }
    System.setProperty(DIRECTORY, data.placeForLibrary(TEMPORARY).toString());
    try {
      loaded = SQLiteJDBCLoader.initialize();
    } catch (Exception | LinkageError e) {
      throw new SetupException(
          "Cannot load SQLite's library; give java -D"
              + DIRECTORY
              + "=DIR with a directory that is writable, has room and is not mounted noexec, in"
              + " place of "
              + TEMPORARY
              + ".",
          e);
    }
  }
}
