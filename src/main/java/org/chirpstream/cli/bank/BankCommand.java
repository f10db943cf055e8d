package org.chirpstream.cli.bank;

import picocli.CommandLine.Command;

/** Groups the commands that work on template banks. */
@Command(
    name = "bank",
    description = "Work with template banks.",
    subcommands = {BankMakeCommand.class, BankVerifyCommand.class, BankPublishCommand.class})
public final class BankCommand {}
