package org.chirpstream.cli;

import picocli.CommandLine.Command;

/** Groups the commands that work on template banks. */
@Command(
    name = "bank",
    description = "Work with template banks.",
    subcommands = {BankMakeCommand.class, BankVerifyCommand.class, BankPublishCommand.class})
final class BankCommand {}
