package org.chirpstream.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.chirpstream.astro.Detector;
import org.chirpstream.settings.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose settings. */
final class SettingsOptions {
  @Option(
      names = "--profile",
      paramLabel = "NAME",
      defaultValue = "initial-ligo",
      description = "initial-ligo (default), s3 or advanced-bbh.")
  private String profile;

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

  Settings load() {
    return loadFor(List.of());
  }

  Settings loadFor(List<Detector> present) {
    return Settings.load(profile, present, config, assignments);
  }
}
