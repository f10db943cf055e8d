package org.chirpstream.cli;

import java.util.Objects;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.chirpstream.cli.bank.BankCommand;
import org.chirpstream.cli.console.Interrupts;
import org.chirpstream.cli.data.InspectCommand;
import org.chirpstream.cli.data.SimulateCommand;
import org.chirpstream.cli.hacr.HacrCommand;
import org.chirpstream.cli.search.DemoCommand;
import org.chirpstream.cli.search.MonitorCommand;
import org.chirpstream.cli.search.SearchCommand;
import org.chirpstream.cli.search.ServeCommand;
import org.chirpstream.cli.stream.AlertsCommand;
import org.chirpstream.cli.stream.BrokerCommand;
import org.chirpstream.cli.stream.ReplayCommand;
import org.chirpstream.cli.stream.VetoCommand;
import org.chirpstream.cli.study.AlignedEstimateCommand;
import org.chirpstream.cli.study.BenchCommand;
import org.chirpstream.cli.study.CampaignCommand;
import org.chirpstream.cli.study.UpperLimitCommand;
import org.chirpstream.input.BadInputException;
import org.chirpstream.kafka.BrokerException;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;

/** The {@code chirpstream} command: exits 0 on success, 2 for bad usage or input, 1 otherwise. */
@Command(
    name = "chirpstream",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    versionProvider = Main.Version.class,
    description = "A low-latency search for gravitational waves from inspiralling binaries.",
    subcommands = {
      DemoCommand.class,
      SearchCommand.class,
      AlignedEstimateCommand.class,
      ServeCommand.class,
      MonitorCommand.class,
      InspectCommand.class,
      BenchCommand.class,
      AutoComplete.GenerateCompletion.class,
      SimulateCommand.class,
      BankCommand.class,
      BrokerCommand.class,
      ReplayCommand.class,
      AlertsCommand.class,
      VetoCommand.class,
      CampaignCommand.class,
      UpperLimitCommand.class,
      HacrCommand.class,
    })
public final class Main {
  private static final int FAILURE = 1;
  private static final int BAD_INPUT = 2;

  private Main() {}

  public static void main(String[] args) {
    System.exit(run(args));
  }

  public static int run(String... args) {
    CommandLine commandLine =
        new CommandLine(new Main())
            .setExpandAtFiles(false)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setParameterExceptionHandler((error, given) -> reportUsage(error))
            .setExecutionExceptionHandler((error, command, parsed) -> report(error));
    if (args.length == 0) {
      commandLine.usage(System.err);
      return BAD_INPUT;
    }
    try {
      return commandLine.execute(args);
    } catch (OutOfMemoryError e) {
      return print("out of memory; give Java more, as in CHIRPSTREAM_JAVA_OPTS=-Xmx4g", FAILURE);
    }
  }

  private static int reportUsage(ParameterException error) {
    String command = error.getCommandLine().getCommandSpec().qualifiedName();
    return print(error.getMessage() + " (see '" + command + " --help')", BAD_INPUT);
  }

  private static int report(Exception error) {
    if (Interrupts.received()) {
      return print("stopped", Interrupts.EXIT_CODE);
    }
    LoggerFactory.getLogger(Main.class).info("the command failed", error);
    // Flink and executors wrap what their threads throw.
    for (Throwable cause : ExceptionUtils.getThrowableList(error)) {
      if (cause instanceof BadInputException) {
        return print(cause.getMessage(), BAD_INPUT);
      }
      if (cause instanceof BrokerException) {
        return print(cause.getMessage(), FAILURE);
      }
    }
    Throwable root = ExceptionUtils.getRootCause(error);
    String detail = root == error || error.toString().contains(root.toString()) ? "" : ": " + root;
    return print(error + detail + " (CHIRPSTREAM_LOG=info shows more)", FAILURE);
  }

  private static int print(@Nullable String message, int exitCode) {
    System.err.println(
        "chirpstream: " + String.valueOf(message).strip().replaceAll("\\s*\\R\\s*", " "));
    return exitCode;
  }

  /** The version in the jar's manifest. */
  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Main.class.getPackage().getImplementationVersion();
      return new String[] {"chirpstream " + Objects.requireNonNullElse(version, "(unpackaged)")};
    }
  }
}
