package org.chirpstream.results.notice;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Random;
import org.chirpstream.astro.Detector;
import org.chirpstream.search.event.Alert;
import org.chirpstream.search.followup.FollowUp;
import org.chirpstream.search.sky.MadeUpEvent;
import org.chirpstream.search.sky.Sky;
import org.chirpstream.search.template.Trigger;
import org.junit.jupiter.api.Test;

class SkyMapperTest {
  private final SkyMapper mapper = new SkyMapper();

  private FollowUp.Result mapped(Alert alert) {
    return mapper.run(new FollowUp.Result(alert, Map.of(), true), Map.of());
  }

  /** The second version lacks its SNR series, so its map can only be the first one's. */
  @Test
  void theSameTriggersAreMappedOnceAndOthersAnew() {
    Random random = new Random(1);
    List<Detector> ligo = List.of(Detector.H1, Detector.L1);
    MadeUpEvent event = MadeUpEvent.draw(ligo, random);
    Sky first = mapped(event.alert()).alert().sky();

    List<Trigger> bare =
        event.triggers().stream()
            .map(
                one ->
                    new Trigger(
                        one.detector(),
                        one.gpsNanos(),
                        one.snr(),
                        one.template(),
                        one.fit(),
                        one.chisqReduced(),
                        one.chisqDof(),
                        one.sigma(),
                        new float[0]))
            .toList();
    Alert next =
        new MadeUpEvent(event.where(), event.distanceMpc(), bare)
            .alert()
            .nextVersion(List.of(Alert.CONDITIONAL_VETO));
    FollowUp.Result again = mapped(next);
    assertThat(again.alert().sky()).isNotNull().isEqualTo(first);
    assertThat(again.files()).containsOnlyKeys(Sky.fileOf(next.eventId(), 2));

    assertThat(mapped(MadeUpEvent.draw(ligo, random).alert()).alert().sky()).isNotEqualTo(first);
  }
}
