package org.chirpstream.cli;

import picocli.CommandLine.Command;

/** Groups the commands that work on vetoes. */
@Command(
    name = "veto",
    description = "Work with vetoes.",
    subcommands = {VetoPublishCommand.class})
final class VetoCommand {}
