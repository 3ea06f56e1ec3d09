package org.mcvideo.xdms.store.sqlite;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.mcvideo.xdms.config.DataDirectory;
import org.mcvideo.xdms.config.SetupException;

/**
 * Keeps a second server off a data directory. The operating system frees it when the process dies,
 * so a crash leaves nothing to clean up.
 */
public final class DirectoryLock implements AutoCloseable {
  /** On POSIX, closing any channel to the file would drop the lock that this process holds. */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path file;
  private final FileChannel channel;

  private DirectoryLock(Path file, FileChannel channel) {
    this.file = file;
    this.channel = channel;
  }

  public static synchronized DirectoryLock acquire(DataDirectory data) {
    Path given = data.privateFile("server.lock");
    try {
      Path file = given.toRealPath();
      if (!HELD.contains(file)) {
        FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE);
        if (channel.tryLock() != null) {
          HELD.add(file);
          return new DirectoryLock(file, channel);
        }
        channel.close();
      }
    } catch (IOException e) {
      throw SetupException.cannot("lock", given, e);
    }
    throw new SetupException(
        "The data directory "
            + data.path()
            + " is in use by another server; stop that one, or give another with --data.");
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      HELD.remove(file);
    }
  }
}
