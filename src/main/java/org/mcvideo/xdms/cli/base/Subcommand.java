package org.mcvideo.xdms.cli.base;

import static java.util.Objects.requireNonNull;

import java.io.PrintWriter;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** What every command has: the settings, and somewhere to print. */
public abstract class Subcommand implements Callable<Integer> {
  @Mixin protected final SettingsOptions options = new SettingsOptions();
  @Spec private @Nullable CommandSpec spec;

  protected final PrintWriter out() {
    return requireNonNull(spec).commandLine().getOut();
  }

  protected final PrintWriter err() {
    return requireNonNull(spec).commandLine().getErr();
  }
}
