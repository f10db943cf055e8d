package org.chirpstream.results.notice;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicReference;
import org.chirpstream.astro.Detector;
import org.chirpstream.search.conditioning.StrainSnapshot;
import org.chirpstream.search.event.Alert;
import org.chirpstream.search.event.FollowUpStage;
import org.chirpstream.search.followup.FollowUp;
import org.chirpstream.search.sky.Localiser;
import org.chirpstream.search.sky.Sky;
import org.chirpstream.search.sky.SkyMap;
import org.chirpstream.search.template.Trigger;

/** Adds a sky map and a distance. */
public final class SkyMapper implements FollowUp {
  private static final long serialVersionUID = 1L;
  private static final int MAPS_KEPT = 16;

  /** A version that only changes flags has the last one's triggers, and so its map. */
  private final Map<List<Object>, AtomicReference<SkyMap>> recent = new LinkedHashMap<>();

  @Override
  public String name() {
    return "sky-map";
  }

  @Override
  public FollowUpStage stage() {
    return FollowUpStage.PROMPT;
  }

  @Override
  public Result run(Result before, Map<Detector, StrainSnapshot> strain) {
    SkyMap map = mapOf(before.alert().triggers());
    Alert mapped = before.alert().withSky(map.summary());
    Map<String, byte[]> files = new TreeMap<>(before.files());
    files.put(Sky.fileOf(mapped.eventId(), mapped.version()), SkyFits.of(mapped, map));
    return new Result(mapped, files, before.isNews());
  }

  private SkyMap mapOf(List<Trigger> triggers) {
    AtomicReference<SkyMap> map = placeFor(Trigger.identities(triggers));
    synchronized (map) {
      return map.updateAndGet(made -> made == null ? Localiser.map(triggers) : made);
    }
  }

  private synchronized AtomicReference<SkyMap> placeFor(List<Object> key) {
    if (recent.size() > MAPS_KEPT) {
      recent.remove(recent.keySet().iterator().next());
    }
    return recent.computeIfAbsent(key, unused -> new AtomicReference<>());
  }
}
