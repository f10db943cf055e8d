package org.chirpstream.cli;

import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The {@code chirpstream} command. */
@Command(
    name = "chirpstream",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    description = "A low-latency search for gravitational waves from inspiralling binaries.",
    subcommands = {})
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    System.exit(new CommandLine(new Main()).execute(args));
  }
}
