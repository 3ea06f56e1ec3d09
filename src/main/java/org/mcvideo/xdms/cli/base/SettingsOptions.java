package org.mcvideo.xdms.cli.base;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mcvideo.xdms.config.Settings;
import picocli.CommandLine.Option;

/** The options by which a command finds an installation's settings. */
public final class SettingsOptions {
  private static final Path USUAL_FILE = Path.of("config", "xdms.yaml");

  @Option(
      names = "--config",
      paramLabel = "FILE",
      description = "The settings file (default: config/xdms.yaml, if there is one).")
  private @Nullable Path config;

  private final Map<String, String> flags = new HashMap<>();

  @Option(
      names = "--data",
      paramLabel = "DIR",
      description = "The data directory (default: ./data).")
  void data(String directory) {
    set("data.directory", directory);
  }

  /** Sets a key from a flag, which outranks the file and the environment. */
  public void set(String key, String value) {
    flags.put(key, value);
  }

  public Settings load() {
    return Settings.load(
        config == null && Files.isRegularFile(USUAL_FILE) ? USUAL_FILE : config,
        System.getenv(),
        flags);
  }
}
