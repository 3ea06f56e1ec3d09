package org.mcvideo.xdms.config;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;

/** The directory that holds an installation's state, private to the user who runs the server. */
public record DataDirectory(Path path) {

  /** The place of a file in this directory, which is made if it is not there. */
  public Path resolve(String name) {
    return PrivateFiles.directory(path).resolve(name);
  }

  /**
   * As {@link #resolve}, but leaves a file there, empty if it is new, that only its owner reads.
   */
  public Path privateFile(String name) {
    return PrivateFiles.file(resolve(name));
  }

  /**
   * The secret in the named file, which is first filled with so many random bytes if absent. Of two
   * programs that make it at once, the first wins and both use that.
   */
  public Secret secret(String name, int bytes) {
    Path file = resolve(name);
    if (!Files.exists(file)) {
      try {
        publish(draft(name, Secret.random(bytes)), file);
      } catch (IOException e) {
        throw SetupException.cannot("write", file, e);
      }
    }
    return Secret.read(file);
  }

  /** Gives a new file its first contents. */
  public interface Contents {
    void writeTo(Path draft) throws IOException;
  }

  /** Makes a private file whole or not at all, unless another program makes it first. */
  public void create(String name, Contents contents) {
    Path file = resolve(name);
    try {
      Path draft = PrivateFiles.temporary(path, name);
      try {
        contents.writeTo(draft);
        publish(draft, file);
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (IOException e) {
      throw SetupException.cannot("write", file, e);
    }
  }

  /** Writes a secret whole or not at all, with mode 0600. */
  public void write(String name, Secret secret) {
    Path file = resolve(name);
    try {
      Files.move(draft(name, secret), file, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw SetupException.cannot("write", file, e);
    }
  }

  /** Where to unpack machine code: here, if {@code temporary} is read-only or mounted noexec. */
  public Path placeForLibrary(Path temporary) {
    return runsPrograms(temporary) ? temporary : PrivateFiles.directory(path);
  }

  private static boolean runsPrograms(Path directory) {
    try {
      Path probe = Files.createTempFile(directory, "xdms", ".tmp");
      try {
        return probe.toFile().setExecutable(true) && Files.isExecutable(probe);
      } finally {
        Files.delete(probe);
      }
    } catch (IOException unwritable) {
      return false;
    }
  }

  private Path draft(String name, Secret secret) throws IOException {
    return Files.writeString(
        PrivateFiles.temporary(path, name),
        secret.reveal() + "\n",
        StandardOpenOption.WRITE,
        StandardOpenOption.SYNC);
  }

  /** A link never replaces a file. A move might, so it is only for file systems with no links. */
  private static void publish(Path draft, Path file) throws IOException {
    try {
      Files.createLink(file, draft);
    } catch (FileSystemException | UnsupportedOperationException takenOrNoLinks) {
      if (!Files.exists(file)) {
        Files.move(draft, file);
      }
    } finally {
      Files.deleteIfExists(draft);
    }
  }
}
