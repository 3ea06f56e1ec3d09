package org.mcvideo.xdms.cli;

import picocli.CommandLine.Command;

@Command(
    name = "check-config",
    description = "Prints the settings in force, secrets masked, or what is wrong with them.")
final class CheckConfigCommand extends Subcommand {
  @Override
  public Integer call() {
    options.load().inForce().forEach((key, value) -> out().println((key + ": " + value).strip()));
    return 0;
  }
}
