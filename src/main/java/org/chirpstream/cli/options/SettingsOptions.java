package org.chirpstream.cli.options;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.chirpstream.astro.Detector;
import org.chirpstream.cli.console.Terminal;
import org.chirpstream.settings.BankFiles;
import org.chirpstream.settings.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose settings. */
public final class SettingsOptions {
  @Option(
      names = "--profile",
      paramLabel = "NAME",
      description =
          "For today's detectors cbc, bbh or bns; with BCV2 templates initial-ligo, s3 or"
              + " advanced-bbh. Default: initial-ligo, or cbc for an aligned-spin bank file.")
  private @Nullable String profile;

  @Option(
      names = "--config",
      paramLabel = "FILE",
      description = "YAML settings that change the profile.")
  private @Nullable Path config;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "One setting, over the profile and --config. Repeatable.")
  private List<String> assignments = new ArrayList<>();

  private final Set<String> told = new HashSet<>();

  public Settings load() {
    return loadFor(List.of(), null);
  }

  public Settings loadFor(List<Detector> present, @Nullable Path bank) {
    return loadFor(present, bank, Settings.DEFAULT_PROFILE);
  }

  public Settings loadFor(List<Detector> present, @Nullable Path bank, String usualProfile) {
    return load(bank == null ? usualProfile : BankFiles.profileFor(bank), present, List.of());
  }

  /** For a command with a profile and assignments of its own, to which the user's are added. */
  Settings loadOver(String usualProfile, List<String> usual) {
    return load(usualProfile, List.of(), usual);
  }

  private Settings load(String usualProfile, List<Detector> present, List<String> usual) {
    String name = Objects.requireNonNullElse(profile, usualProfile);
    List<String> all = Stream.concat(usual.stream(), assignments.stream()).toList();
    return Settings.load(name, present, config, all, this::tellOnce);
  }

  private void tellOnce(String notice) {
    if (told.add(notice)) {
      Terminal.tell(notice);
    }
  }

  boolean isGiven() {
    return profile != null || assignments.stream().anyMatch(one -> one.startsWith("bank."));
  }
}
