package org.chirpstream.kafka;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.chirpstream.astro.Detector;
import org.chirpstream.avro.TriggerMessage;
import org.chirpstream.filter.Trigger;
import org.jspecify.annotations.Nullable;

/** Triggers to and from the bytes on their topic. */
public final class TriggerCodec {
  private static final AvroCodec<TriggerMessage> CODEC =
      new AvroCodec<>(TriggerMessage.getClassSchema());

  private TriggerCodec() {}

  public static byte[] encode(Trigger trigger) {
    return CODEC.encode(toMessage(trigger));
  }

  public static Trigger decode(byte @Nullable [] bytes) {
    return fromMessage(CODEC.decode(bytes));
  }

  static TriggerMessage toMessage(Trigger trigger) {
    List<Float> series = new ArrayList<>(trigger.snrSeries().length);
    for (float value : trigger.snrSeries()) {
      series.add(value);
    }
    return new TriggerMessage(
        trigger.detector().name(),
        trigger.gpsNanos(),
        trigger.snr(),
        TemplateCodec.toMessage(trigger.template()),
        Arrays.stream(trigger.alpha()).boxed().toList(),
        trigger.chisqReduced(),
        trigger.chisqDof(),
        trigger.sigma(),
        series);
  }

  static Trigger fromMessage(TriggerMessage message) {
    float[] series = new float[message.getSnrSeries().size()];
    for (int i = 0; i < series.length; i++) {
      series[i] = message.getSnrSeries().get(i);
    }
    return new Trigger(
        Detector.parse(message.getDetector()),
        message.getGpsNs(),
        message.getSnr(),
        TemplateCodec.fromMessage(message.getTemplate()),
        message.getAlpha().stream().mapToDouble(Double::doubleValue).toArray(),
        message.getChisqReduced(),
        message.getChisqDof(),
        message.getSigma(),
        series);
  }
}
