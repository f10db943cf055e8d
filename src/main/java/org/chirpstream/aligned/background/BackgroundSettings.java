package org.chirpstream.aligned.background;

import java.util.List;
import java.util.Map;
import org.chirpstream.astro.Detector;

/**
 * How the background is estimated.
 *
 * @param frozen the model learns nothing
 * @param cutsHz the cut-offs of the early warnings, each of which has a model of its own
 * @param rankKeys the settings that change what a rank means, with their values
 */
public record BackgroundSettings(
    List<Detector> detectors,
    boolean frozen,
    double lookBackSeconds,
    List<Double> cutsHz,
    Map<String, String> rankKeys) {}
