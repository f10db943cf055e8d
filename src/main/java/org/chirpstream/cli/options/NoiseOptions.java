package org.chirpstream.cli.options;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.chirpstream.astro.NoiseCurve;
import org.chirpstream.astro.NoiseCurves;
import org.chirpstream.cli.console.Terminal;
import org.chirpstream.input.BadInputException;
import org.chirpstream.search.conditioning.NoiseSurvey;
import org.chirpstream.search.family.BankPlacement;
import org.chirpstream.settings.Settings;
import org.chirpstream.strain.StrainSource;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that choose the noise which a bank is placed for, or tested in. */
public final class NoiseOptions {
  @ArgGroup(heading = "Noise, at most one (default: the profile's curve):%n")
  private NoiseChoice choice = new NoiseChoice();

  @Mixin private StrainOptions strainOptions;

  private static final class NoiseChoice {
    @Option(
        names = "--noise",
        paramLabel = "NAME",
        description = "initial-ligo, advanced-ligo or o3.")
    private @Nullable String name;

    @Option(
        names = "--asd",
        paramLabel = "FILE",
        description = "Two columns: Hz and amplitude spectral density.")
    private @Nullable Path asd;

    @Option(
        names = "--psd",
        paramLabel = "FILE",
        description = "Hz and power spectral density, as text, LIGO_LW or HDF5.")
    private @Nullable Path psd;

    @Option(
        names = "--strain",
        paramLabel = "PATH",
        arity = "1..*",
        description = "Measure the noise in these strain files or folders.")
    private List<String> strain = new ArrayList<>();
  }

  public NoiseCurve load(Settings settings) {
    if (choice.strain.isEmpty()
        && (strainOptions.hasWindow()
            || (files().isEmpty() && !strainOptions.detectors().isEmpty()))) {
      throw new BadInputException("--start, --end and --channel need --strain");
    }
    if (choice.name != null) {
      return NoiseCurves.named(choice.name);
    }
    if (choice.asd != null) {
      return fromFile(choice.asd, true, settings.search().placement());
    }
    if (choice.psd != null) {
      return fromFile(choice.psd, false, settings.search().placement());
    }
    return choice.strain.isEmpty() ? settings.bankNoise() : fromStrain(settings);
  }

  private NoiseCurve fromFile(Path file, boolean isAsd, BankPlacement region) {

    double lowHz = region.lowHz();
    double highHz = region.highHz();
    var request = new NoiseCurves.Request(isAsd, lowHz, highHz, strainOptions.detectors());
    NoiseCurve curve = NoiseCurves.read(file, request, Terminal::tell);
    if (Double.isInfinite(curve.psd(lowHz) + curve.psd(highHz))) {
      throw new BadInputException(
          file + ": does not cover the bank's band, " + lowHz + " to " + highHz + " Hz");
    }
    return curve;
  }

  /** The harmonic mean over detectors, so that the most sensitive one counts most. */
  private NoiseCurve fromStrain(Settings settings) {

    BankPlacement region = settings.search().placement();
    List<NoiseCurve> curves = new ArrayList<>();
    List<StrainSource> sources = strainOptions.open(choice.strain);
    try {
      for (StrainSource source : sources) {
        System.err.println("measuring the noise of " + source.detector());
        curves.add(NoiseSurvey.measure(source, region.survey(), region.lowHz(), region.highHz()));
      }
    } finally {
      sources.forEach(StrainSource::close);
    }
    return NoiseCurves.harmonicMean(curves);
  }

  /** The files that it reads. */
  public List<Path> files() {
    return Stream.concat(
            Stream.of(choice.asd, choice.psd).filter(Objects::nonNull),
            choice.strain.stream().map(Path::of))
        .toList();
  }

  /** The curve's name, unless it comes from files. */
  public Optional<String> name(Settings settings) {
    return files().isEmpty()
        ? Optional.of(Objects.requireNonNullElse(choice.name, settings.bankNoiseName()))
        : Optional.empty();
  }
}
