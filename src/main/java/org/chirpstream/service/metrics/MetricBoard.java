package org.chirpstream.service.metrics;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Properties;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.apache.flink.metrics.Gauge;
import org.apache.flink.metrics.Metric;
import org.apache.flink.metrics.MetricConfig;
import org.apache.flink.metrics.MetricGroup;
import org.apache.flink.metrics.reporter.MetricReporter;
import org.apache.flink.metrics.reporter.MetricReporterFactory;
import org.chirpstream.job.metrics.StageMeter;
import org.chirpstream.job.operator.BurstFunction;

/** A Flink metric reporter through which this process reads the search's own metrics. */
public final class MetricBoard implements MetricReporter {
  private static final List<String> STAGES = List.of("intake", "condition", "filter", "coincide");

  /** The groups that a metric may be in, each of which is also a label. */
  public static final List<String> GROUPS = List.of("stage", "detector", "reason");

  /** Flink makes reporters by name, so a cluster's board waits here while the cluster starts. */
  private static final Map<String, MetricBoard> WAITING = new ConcurrentHashMap<>();

  /** One metric of one subtask. */
  public record Reading(String name, Map<String, String> labels, double value) {}

  private record Entry(String name, Map<String, String> labels, Gauge<?> gauge) {
    double value() {
      return ((Number) gauge.getValue()).doubleValue();
    }
  }

  private final Map<Metric, Entry> entries = new ConcurrentHashMap<>();

  /** Found by Flink's service loader. */
  public static final class Factory implements MetricReporterFactory {
    @Override
    public MetricReporter createMetricReporter(Properties properties) {
      return Objects.requireNonNull(WAITING.remove(properties.getProperty("id")));
    }
  }

  /** The Flink options that make the next cluster report here. */
  public Map<String, String> options() {
    String id = UUID.randomUUID().toString();
    WAITING.put(id, this);
    return Map.of(
        "metrics.reporter.board.factory.class",
        Factory.class.getName(),
        "metrics.reporter.board.id",
        id);
  }

  public List<Reading> readings() {
    return entries.values().stream()
        .map(entry -> new Reading(entry.name(), entry.labels(), entry.value()))
        .toList();
  }

  /** The GPS time up to which every burst has been published; empty without the burst branch. */
  public OptionalDouble burstsDoneSeconds() {
    return valueOf(BurstFunction.DONE);
  }

  public long burstsPublished() {
    return (long) valueOf(BurstFunction.PUBLISHED).orElse(0);
  }

  private OptionalDouble valueOf(String name) {
    return entries.values().stream()
        .filter(entry -> entry.name().equals(name))
        .mapToDouble(Entry::value)
        .findAny();
  }

  public List<StageStatus> stages() {
    List<Reading> readings = readings();
    return STAGES.stream().map(stage -> statusOf(stage, readings)).toList();
  }

  private static StageStatus statusOf(String stage, List<Reading> readings) {
    List<Reading> own =
        readings.stream().filter(r -> stage.equals(r.labels().get("stage"))).toList();
    Function<String, DoubleStream> values =
        name -> own.stream().filter(one -> one.name().equals(name)).mapToDouble(Reading::value);
    return new StageStatus(
        stage,
        values.apply("lag_seconds").max().orElse(0),
        values.apply("duty").max().orElse(0),
        values.apply("mean_lag_seconds").average().orElse(0),
        values.apply("busy_seconds").sum());
  }

  @Override
  public void notifyOfAddedMetric(Metric metric, String name, MetricGroup group) {
    List<String> scope = List.of(group.getScopeComponents());

    if (metric instanceof Gauge<?> gauge && scope.contains(StageMeter.GROUP)) {
      Map<String, String> variables = group.getAllVariables();
      Map<String, String> labels = new TreeMap<>();
      labels.put("operator_name", variables.getOrDefault("<operator_name>", ""));
      labels.put("subtask_index", variables.getOrDefault("<subtask_index>", "0"));
      GROUPS.stream()
          .filter(label -> variables.containsKey("<" + label + ">"))
          .forEach(label -> labels.put(label, variables.get("<" + label + ">")));
      entries.put(metric, new Entry(name, labels, gauge));
    }
  }

  @Override
  public void notifyOfRemovedMetric(Metric metric, String name, MetricGroup group) {
    entries.remove(metric);
  }

  @Override
  public void open(MetricConfig config) {}

  @Override
  public void close() {
    entries.clear();
  }
}
