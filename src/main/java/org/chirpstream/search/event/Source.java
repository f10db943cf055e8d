package org.chirpstream.search.event;

import java.util.LinkedHashMap;
import java.util.Map;
import org.chirpstream.search.estimate.Estimate;
import org.chirpstream.search.estimate.SourceProperties;
import org.chirpstream.search.sky.Sky;
import org.jspecify.annotations.Nullable;

/**
 * What is known of an event's source.
 *
 * @param bns with {@code nsbh} and {@code bbh}, the chance that the event is a merger of that class
 * @param hasNeutronStar the chance of one, if the event is real
 * @param sky null until a map has been made
 * @param warning null unless the event was known before its merger
 * @param hasRemnant with {@code hasMassGap}, null in the alerts of release 0.2
 * @param estimate null until one has been made
 */
public record Source(
    double bns,
    double nsbh,
    double bbh,
    double hasNeutronStar,
    @Nullable Sky sky,
    @Nullable Warning warning,
    @Nullable Double hasRemnant,
    @Nullable Double hasMassGap,
    @Nullable Estimate estimate) {
  /** With what release 0.2 knew. */
  public Source(
      double bns,
      double nsbh,
      double bbh,
      double hasNeutronStar,
      @Nullable Sky sky,
      @Nullable Warning warning) {
    this(bns, nsbh, bbh, hasNeutronStar, sky, warning, null, null, null);
  }

  public static Source of(double pAstro, SourceProperties given) {
    return new Source(
        pAstro * given.bns(),
        pAstro * given.nsbh(),
        pAstro * given.bbh(),
        given.hasNeutronStar(),
        null,
        null,
        given.hasRemnant(),
        given.hasMassGap(),
        null);
  }

  public Source withWarning(@Nullable Warning newWarning) {
    return new Source(
        bns, nsbh, bbh, hasNeutronStar, sky, newWarning, hasRemnant, hasMassGap, estimate);
  }

  public Source withSky(Sky newSky) {
    return new Source(
        bns, nsbh, bbh, hasNeutronStar, newSky, warning, hasRemnant, hasMassGap, estimate);
  }

  public Source with(
      @Nullable Double remnant, @Nullable Double massGap, @Nullable Estimate newEstimate) {
    return new Source(bns, nsbh, bbh, hasNeutronStar, sky, warning, remnant, massGap, newEstimate);
  }

  /** By the names that public notices use. */
  public Map<String, Double> properties() {
    Map<String, Double> properties = new LinkedHashMap<>(Map.of("HasNS", hasNeutronStar));
    if (hasRemnant != null && hasMassGap != null) {
      properties.put("HasRemnant", hasRemnant);
      properties.put("HasMassGap", hasMassGap);
    }
    return properties;
  }

  public double pAstro() {
    return Math.min(1, bns + nsbh + bbh);
  }

  /** By the names that public notices use. */
  public Map<String, Double> classification() {
    Map<String, Double> classes = new LinkedHashMap<>();
    classes.put("BNS", bns);
    classes.put("NSBH", nsbh);
    classes.put("BBH", bbh);
    classes.put("Terrestrial", 1 - pAstro());
    return classes;
  }
}
