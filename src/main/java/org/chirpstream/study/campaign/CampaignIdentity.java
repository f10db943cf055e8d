package org.chirpstream.study.campaign;

import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;
import org.chirpstream.data.simulation.Population;
import org.chirpstream.input.Text;
import org.chirpstream.job.plan.SearchInputs;
import org.chirpstream.search.veto.Veto;

/** What a campaign must be given again in order to resume, under the names that a refusal uses. */
public final class CampaignIdentity {
  private final Map<String, String> values = new LinkedHashMap<>();

  public CampaignIdentity(String strainFingerprint, SearchInputs inputs, Population population) {
    with("its strain", digest(strainFingerprint));
    with("--population", population.kind() + "; " + population.distances());
    with("its bank", inputs.bank().id());
    with("its vetoes", digest(Text.join(",", inputs.vetoes(), CampaignIdentity::effect)));
    inputs.settings().typedValues().forEach(this::with);
  }

  public CampaignIdentity with(String name, Object value) {
    values.put(name, String.valueOf(value));
    return this;
  }

  public Map<String, String> values() {
    return values;
  }

  private static String effect(Veto veto) {
    return veto.detector() + " " + veto.startNanos() + " " + veto.endNanos() + " " + veto.hard();
  }

  private static String digest(String text) {
    return UUID.nameUUIDFromBytes(text.getBytes(StandardCharsets.UTF_8)).toString();
  }
}
