package org.chirpstream.aligned.events;

import java.util.List;
import org.chirpstream.aligned.background.BackgroundSettings;
import org.chirpstream.aligned.population.PopulationSettings;
import org.chirpstream.astro.Detector;
import org.chirpstream.search.background.SignificanceSettings;

/**
 * When candidates become events.
 *
 * @param alertFarHz a candidate with a higher rate is no event
 * @param windowNanos a candidate this soon after an event's latest belongs to that event
 * @param hanfordTogether H1 and H2 are analysed only while both can be
 * @param warningFarHz a warning with a higher rate is not given
 * @param lookAheadNanos the data that a stride uses beyond its end
 */
public record EventSettings(
    List<Detector> detectors,
    List<Detector> lateDetectors,
    double alertFarHz,
    long windowNanos,
    boolean hanfordTogether,
    double warningFarHz,
    long lookAheadNanos,
    SignificanceSettings significance,
    PopulationSettings population,
    BackgroundSettings background) {}
