package org.chirpstream.aligned.events;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chirpstream.aligned.background.BackgroundModel;
import org.chirpstream.aligned.background.SavedModel;
import org.chirpstream.astro.Detector;
import org.chirpstream.kafka.AlertCodec;
import org.chirpstream.kafka.HeartbeatCodec;
import org.chirpstream.kafka.TriggerCodec;
import org.chirpstream.search.event.Alert;
import org.chirpstream.search.event.FollowUpStage;
import org.chirpstream.search.event.Heartbeat;
import org.chirpstream.search.event.Publisher;
import org.chirpstream.search.event.SavedBackground;
import org.chirpstream.search.template.Trigger;

/** All that a {@link ScriptedSearch} has published. */
final class Published implements Publisher {
  /** Those that {@link #story} shows. */
  private static final List<String> FLAGS =
      List.of(Alert.EARLY_WARNING, Alert.CONDITIONAL_VETO, Alert.RETRACTED);

  final List<Alert> versions = new ArrayList<>();
  final List<Trigger> triggers = new ArrayList<>();
  final List<Heartbeat> heartbeats = new ArrayList<>();

  /** Such as "A1 first" and "A2": see {@link #story}. */
  final List<String> notices = new ArrayList<>();

  /** Every message in order and in full, to compare two runs. */
  final List<String> transcript = new ArrayList<>();

  /** The detectors that the last follow-up was to leave out. */
  List<Detector> lastVetoed = List.of();

  private final List<String> story = new ArrayList<>();
  private final List<String> eventIds = new ArrayList<>();
  private final List<SavedBackground> backgrounds = new ArrayList<>();
  private final List<FollowUpStage> stages;

  Published(List<FollowUpStage> stages) {
    this.stages = stages;
  }

  /**
   * A line for each version, such as "B3 retracted" or "A2 early-warning prompt". Events are
   * lettered in order of appearance; then come the version, the flags and the follow-up stage.
   */
  List<String> story() {
    return story;
  }

  /** By the name that the story gives it, such as "A2". */
  Alert version(String name) {
    return versions.stream()
        .filter(alert -> nameOf(alert).equals(name))
        .findFirst()
        .orElseThrow(() -> new AssertionError("no " + name + " in " + story));
  }

  /** As it was last saved, which it is when the data ends. */
  BackgroundModel backgroundModel() {
    return new BackgroundModel(SavedModel.of(backgrounds.get(backgrounds.size() - 1)).model());
  }

  @Override
  public void alert(Alert alert) {
    record(alert, FollowUpStage.NONE);
  }

  @Override
  public void update(Alert alert, FollowUpStage stage, boolean first, List<Detector> vetoed) {
    record(alert, stage);
    lastVetoed = vetoed;
    notice(alert, first);
  }

  @Override
  public void notice(Alert alert, boolean first) {
    notices.add(nameOf(alert) + (first ? " first" : ""));
    transcript.add("notice " + notices.get(notices.size() - 1));
  }

  @Override
  public boolean followsUp(FollowUpStage stage) {
    return stages.contains(stage);
  }

  @Override
  public void trigger(Trigger trigger) {
    triggers.add(trigger);
    transcript.add("trigger " + HexFormat.of().formatHex(TriggerCodec.encode(trigger)));
  }

  @Override
  public void reached(long doneNanos, long settledNanos) {
    transcript.add("reached " + doneNanos + ", settled " + settledNanos);
  }

  @Override
  public void heartbeat(Heartbeat heartbeat) {
    heartbeats.add(heartbeat);
    transcript.add("heartbeat " + HexFormat.of().formatHex(HeartbeatCodec.encode(heartbeat)));
  }

  @Override
  public void background(SavedBackground background) {
    backgrounds.add(background);
    transcript.add("background " + Arrays.hashCode(background.encode()));
  }

  private void record(Alert alert, FollowUpStage stage) {
    if (!eventIds.contains(alert.eventId())) {
      eventIds.add(alert.eventId());
    }
    String line =
        Stream.of(
                Stream.of(nameOf(alert)),
                FLAGS.stream().filter(alert.flags()::contains),
                Stream.of(stage)
                    .filter(one -> one != FollowUpStage.NONE)
                    .map(one -> one.name().toLowerCase(Locale.ROOT)))
            .flatMap(words -> words)
            .collect(Collectors.joining(" "));
    versions.add(alert);
    story.add(line);
    transcript.add(line + " " + HexFormat.of().formatHex(AlertCodec.encode(alert)));
  }

  private String nameOf(Alert alert) {
    return Character.toString('A' + eventIds.indexOf(alert.eventId())) + alert.version();
  }
}
