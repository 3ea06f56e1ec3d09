package org.mcvideo.xdms.config;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;

/** Makes files and directories that only their owner reads, where the file system has modes. */
public final class PrivateFiles {
  private static final boolean POSIX =
      FileSystems.getDefault().supportedFileAttributeViews().contains("posix");

  private PrivateFiles() {}

  /** Returns the directory. One that is there already keeps its mode. */
  public static Path directory(Path directory) {
    try {
      if (!Files.isDirectory(directory)) {
        Files.createDirectories(directory, mode("rwx------"));
      }
      return directory;
    } catch (IOException e) {
      throw SetupException.cannot("create the directory", directory, e);
    }
  }

  /** Returns the file, empty if it is new. One that is there already is left as it is. */
  public static Path file(Path file) {
    try {
      return Files.exists(file) ? file : Files.createFile(file, mode("rw-------"));
    } catch (FileAlreadyExistsException madeMeanwhile) {
      return file;
    } catch (IOException e) {
      throw SetupException.cannot("create", file, e);
    }
  }

  /** Removes a file, or a directory with all that it holds. It follows no link. */
  public static void delete(Path path) throws IOException {
    if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
      try (DirectoryStream<Path> children = Files.newDirectoryStream(path)) {
        for (Path child : children) {
          delete(child);
        }
      }
    }
    Files.deleteIfExists(path);
  }

  static Path temporary(Path directory, String prefix) throws IOException {
    return Files.createTempFile(directory, prefix, ".tmp", mode("rw-------"));
  }

  private static FileAttribute<?>[] mode(String permissions) {
    return POSIX
        ? new FileAttribute<?>[] {
          PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString(permissions))
        }
        : new FileAttribute<?>[0];
  }
}
