package org.chirpstream.cli.stream;

import picocli.CommandLine.Command;

/** Groups the commands that work on vetoes. */
@Command(
    name = "veto",
    description = "Work with vetoes.",
    subcommands = {VetoPublishCommand.class})
public final class VetoCommand {}
