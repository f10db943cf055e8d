package org.chirpstream.study.campaign;

import com.fasterxml.jackson.annotation.JsonAutoDetect.Visibility;
import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.annotation.PropertyAccessor;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.chirpstream.input.BadInputException;
import org.chirpstream.input.LockFiles;
import org.chirpstream.input.Upgrades;
import org.chirpstream.input.WholeFiles;

/**
 * A campaign's {@code state} folder: the plan, and one file for each finished round. Fields go by
 * name, so adding, renaming or removing one in a stored record needs another upgrade.
 */
public final class CampaignState {
  private static final ObjectMapper JSON =
      JsonMapper.builder()
          .visibility(PropertyAccessor.IS_GETTER, Visibility.NONE)
          .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
          .addMixIn(Vector3D.class, VectorAsArray.class)
          .build();

  private static final Upgrades PLANS =
      new Upgrades(
          List.of(
              Bcv2CampaignUpgrade::ofPlan,
              CampaignState::withoutUnusedKagraMask,
              CampaignState::withoutHarmonics));
  private static final Upgrades ROUNDS = new Upgrades(List.of(Bcv2CampaignUpgrade::ofRound));

  private record StoredRound(List<Recovery> recoveries) {}

  private final Path campaign;
  private final Path folder;

  /** Lends its annotations to the members of Vector3D with the same signatures. */
  @SuppressWarnings("unused")
  private abstract static class VectorAsArray {
    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    VectorAsArray(double[] xyz) {}

    @JsonValue
    abstract double[] toArray();
  }

  public CampaignState(Path campaign) {
    this.campaign = campaign;
    folder = campaign.resolve("state");
  }

  /** Keeps a second process out of the folder until the result is closed. */
  public AutoCloseable lock() {
    try {
      return LockFiles.lock(
          folder, "lock", campaign + ": another campaign is running in this folder");
    } catch (IOException e) {
      throw new BadInputException("--out " + campaign + ": not a folder that can be written", e);
    }
  }

  /** The stored plan, if there is one. It must have been made from the same inputs. */
  public Optional<Plan> planFor(Map<String, String> inputs) {
    if (!Files.exists(planFile())) {
      return Optional.empty();
    }
    Plan plan = plan();
    // A key that only a later release knows had its default then.
    List<String> changed =
        plan.inputs().keySet().stream()
            .filter(key -> !Objects.equals(plan.inputs().get(key), inputs.get(key)))
            .toList();
    if (!changed.isEmpty()) {
      throw new BadInputException(
          "%s holds a campaign that differs in %s; give another --out, or the same inputs to resume it"
              .formatted(campaign, String.join(", ", changed)));
    }
    return Optional.of(plan);
  }

  public void save(Plan plan) throws IOException {
    // Rounds without their plan would pass for this one's.
    for (int round = 0; round < plan.rounds().size(); round++) {
      Files.deleteIfExists(roundFile(round));
    }
    write(planFile(), plan, PLANS);
  }

  public boolean isFinished(int round) {
    return Files.exists(roundFile(round));
  }

  public void save(int round, List<Recovery> recoveries) throws IOException {
    write(roundFile(round), new StoredRound(recoveries), ROUNDS);
  }

  /** Refuses a campaign that has rounds left. */
  public Campaign finished() {
    if (!Files.exists(planFile())) {
      throw new BadInputException(
          campaign + ": not the folder of a campaign: it has no state/plan.json");
    }
    Plan plan = plan();
    List<Recovery> recoveries = new ArrayList<>();
    for (int round = 0; round < plan.rounds().size(); round++) {
      if (!isFinished(round)) {
        throw new BadInputException(
            campaign + ": the campaign has not finished; run its command again");
      }
      List<Recovery> own = read(roundFile(round), StoredRound.class, ROUNDS).recoveries();
      var planned = plan.trialsOf(round).stream().map(trial -> trial.injection().id()).toList();
      if (!own.stream().map(Recovery::id).toList().equals(planned)) {
        throw new BadInputException(
            roundFile(round) + ": does not belong to this campaign; delete it and resume");
      }
      recoveries.addAll(own);
    }
    return Campaign.of(plan, recoveries);
  }

  /**
   * Format 3 came with a corrected default for KAGRA's mask, which matters only if KAGRA was used.
   */
  private static JsonNode withoutUnusedKagraMask(JsonNode plan) {
    if (!plan.path("inputs").path("detectors").asText().contains("K1")) {
      plan.withObjectProperty("inputs").remove("data.state_mask.K1");
    }
    return plan;
  }

  private static JsonNode withoutHarmonics(JsonNode plan) {
    plan.findValues("binary").forEach(binary -> ((ObjectNode) binary).put("hasHarmonics", false));
    return plan;
  }

  private Plan plan() {
    return read(planFile(), Plan.class, PLANS);
  }

  private static void write(Path file, Object value, Upgrades upgrades) throws IOException {
    ObjectNode tree = JSON.valueToTree(value);
    WholeFiles.write(file, JSON.writeValueAsString(tree.put("format", upgrades.current())));
  }

  /** Each file has its own format, since a campaign may be resumed by a later release. */
  private static <T> T read(Path file, Class<T> type, Upgrades upgrades) {
    try {
      JsonNode stored = JSON.readTree(file.toFile());
      if (stored.isContainerNode()
          && upgrades.apply(stored, stored.path("format").asInt(1), file.toString())
              instanceof ObjectNode current) {
        return JSON.treeToValue(current.without("format"), type);
      }
      throw new IOException("no JSON object");
    } catch (IOException | UnsupportedOperationException e) {
      throw new BadInputException(file + ": is damaged or cannot be read", e);
    }
  }

  private Path planFile() {
    return folder.resolve("plan.json");
  }

  private Path roundFile(int round) {
    return folder.resolve("round-" + round + ".json");
  }
}
