package org.chirpstream.aligned.estimate;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.chirpstream.data.simulation.Injection;
import org.chirpstream.search.estimate.Sample;
import org.chirpstream.search.estimate.SampleTable;
import org.chirpstream.waveform.AlignedBinary;
import org.chirpstream.waveform.Binary;

/** Where an injection's true values lie in a posterior: the share of samples below each. */
final class CredibleLevels {
  private CredibleLevels() {}

  static Map<String, Double> of(Posterior posterior, Injection injection) {
    Binary binary = injection.binary();
    List<Sample> truth =
        List.of(
            new Sample(
                new AlignedBinary(
                    binary.mass1(), binary.mass2(), binary.spin1().getZ(), binary.spin2().getZ()),
                Math.hypot(binary.spin1().getX(), binary.spin1().getY()),
                binary.inclination(),
                0,
                0,
                injection.arrival(),
                injection.distanceMpc(),
                0,
                0));
    Map<String, Double> levels = new LinkedHashMap<>();
    for (String name :
        List.of(
            "chirp_mass",
            "mass_ratio",
            "chi_eff",
            "chi_p",
            "spin_2z",
            "luminosity_distance",
            "theta_jn")) {
      double value = SampleTable.column(truth, name)[0];
      levels.put(
          name,
          Arrays.stream(SampleTable.column(posterior.samples(), name))
              .map(one -> one < value ? 1 : 0)
              .average()
              .orElseThrow());
    }
    levels.put("sky", posterior.map().credibleLevel(injection.arrival().sky()));
    return levels;
  }
}
