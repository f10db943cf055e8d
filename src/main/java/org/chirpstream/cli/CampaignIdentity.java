package org.chirpstream.cli;

import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import org.chirpstream.coincidence.Veto;
import org.chirpstream.job.SearchInputs;
import org.chirpstream.kafka.BankCodec;
import org.chirpstream.simulation.Population;

/** What a campaign must be given again in order to resume, under the names that a refusal uses. */
final class CampaignIdentity {
  private final Map<String, String> values = new LinkedHashMap<>();

  CampaignIdentity(String strainFingerprint, SearchInputs inputs, Population population) {
    with("its strain", digest(strainFingerprint));
    with("--population", population.kind() + "; " + population.distances());
    with("its bank", BankCodec.id(inputs.bank()));
    with(
        "its vetoes",
        digest(
            inputs.vetoes().stream()
                .map(CampaignIdentity::effect)
                .collect(Collectors.joining(","))));
    inputs.settings().typedValues().forEach(this::with);
  }

  CampaignIdentity with(String name, Object value) {
    values.put(name, String.valueOf(value));
    return this;
  }

  Map<String, String> values() {
    return values;
  }

  private static String effect(Veto veto) {
    return veto.detector() + " " + veto.startNanos() + " " + veto.endNanos() + " " + veto.hard();
  }

  private static String digest(String text) {
    return UUID.nameUUIDFromBytes(text.getBytes(StandardCharsets.UTF_8)).toString();
  }
}
