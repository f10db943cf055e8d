package org.chirpstream.kafka;

import java.util.Arrays;
import org.chirpstream.astro.Detector;
import org.chirpstream.avro.SpectrumMessage;
import org.chirpstream.search.conditioning.NoiseSpectrum;
import org.jspecify.annotations.Nullable;

/** Noise spectra to and from the bytes on their topic. */
public final class SpectrumCodec {
  private static final AvroCodec<SpectrumMessage> CODEC = AvroCodec.of(SpectrumMessage.class);

  private SpectrumCodec() {}

  public static byte[] encode(NoiseSpectrum spectrum) {
    return CODEC.encode(
        new SpectrumMessage(
            spectrum.detector().name(),
            spectrum.gpsNanos(),
            spectrum.firstHz(),
            spectrum.stepHz(),
            Arrays.stream(spectrum.psd()).boxed().toList(),
            spectrum.rangeMpc(),
            spectrum.segments(),
            spectrum.variance()));
  }

  public static NoiseSpectrum decode(byte @Nullable [] bytes) {
    SpectrumMessage message = CODEC.decode(bytes);
    return new NoiseSpectrum(
        Detector.parse(message.getDetector()),
        message.getGpsNs(),
        message.getFirstHz(),
        message.getStepHz(),
        message.getPsd().stream().mapToDouble(Double::doubleValue).toArray(),
        message.getRangeMpc(),
        message.getSegments(),
        message.getVariance());
  }
}
