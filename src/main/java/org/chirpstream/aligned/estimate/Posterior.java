package org.chirpstream.aligned.estimate;

import java.util.List;
import org.chirpstream.astro.Detector;
import org.chirpstream.search.estimate.Sample;
import org.chirpstream.search.sky.SkyMap;

/**
 * What an estimate found.
 *
 * @param samples equally weighted, and worth {@code effectiveSamples} independent ones
 * @param detectors those whose strain was used
 * @param flags for the alert
 */
public record Posterior(
    List<Sample> samples,
    int effectiveSamples,
    List<Detector> detectors,
    SkyMap map,
    List<String> flags) {}
