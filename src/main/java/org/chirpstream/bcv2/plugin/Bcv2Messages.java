package org.chirpstream.bcv2.plugin;

import java.util.Arrays;
import java.util.List;
import org.chirpstream.astro.Detector;
import org.chirpstream.avro.AlertMessage;
import org.chirpstream.avro.BankChunkMessage;
import org.chirpstream.avro.Bcv2Parameters;
import org.chirpstream.avro.TemplateMessage;
import org.chirpstream.avro.TriggerMessage;
import org.chirpstream.bcv2.bank.Bcv2Template;
import org.chirpstream.kafka.AvroCodec;
import org.chirpstream.kafka.BankChunk;
import org.chirpstream.kafka.FamilyMessages;
import org.chirpstream.search.event.Alert;
import org.chirpstream.search.template.Template;
import org.chirpstream.search.template.Trigger;

/** Released consumers know these schemas by their fingerprints, so they never change. */
public final class Bcv2Messages {
  private Bcv2Messages() {}

  static FamilyMessages codecs() {
    return new FamilyMessages(
        new AvroCodec<>(TriggerMessage.class, Bcv2Messages::toMessage, Bcv2Messages::fromMessage),
        new AvroCodec<>(AlertMessage.class, Bcv2Messages::toMessage, Bcv2Messages::fromMessage),
        new AvroCodec<>(
            BankChunkMessage.class, Bcv2Messages::toMessage, Bcv2Messages::fromMessage));
  }

  private static AlertMessage toMessage(Alert alert) {
    return new AlertMessage(
        alert.eventId(),
        alert.version(),
        alert.gpsNanos(),
        alert.combinedSnr(),
        alert.rank(),
        alert.farHz(),
        alert.farIsLimit(),
        alert.flags(),
        alert.triggers().stream().map(Bcv2Messages::toMessage).toList());
  }

  private static Alert fromMessage(AlertMessage message) {
    return new Alert(
        message.getEventId(),
        message.getVersion(),
        message.getGpsNs(),
        message.getCombinedSnr(),
        message.getRank(),
        message.getFarHz(),
        message.getFarIsLimit(),
        List.copyOf(message.getFlags()),
        message.getTriggers().stream().map(Bcv2Messages::fromMessage).toList());
  }

  private static BankChunkMessage toMessage(BankChunk chunk) {
    return new BankChunkMessage(
        chunk.bankId(),
        chunk.effectiveGpsNanos(),
        chunk.index(),
        chunk.count(),
        chunk.lowFrequencyHz(),
        chunk.templates().stream().map(Bcv2Messages::toMessage).toList());
  }

  private static BankChunk fromMessage(BankChunkMessage message) {
    return new BankChunk(
        message.getBankId(),
        message.getEffectiveGpsNs(),
        message.getIndex(),
        message.getCount(),
        message.getLowFrequencyHz(),
        message.getTemplates().stream().map(Bcv2Messages::fromMessage).toList());
  }

  private static TriggerMessage toMessage(Trigger trigger) {
    return new TriggerMessage(
        trigger.detector().name(),
        trigger.gpsNanos(),
        trigger.snr(),
        toMessage(trigger.template()),
        Arrays.stream(trigger.fit()).boxed().toList(),
        trigger.chisqReduced(),
        trigger.chisqDof(),
        trigger.sigma(),
        AvroCodec.boxed(trigger.snrSeries()));
  }

  private static Trigger fromMessage(TriggerMessage message) {
    return new Trigger(
        Detector.parse(message.getDetector()),
        message.getGpsNs(),
        message.getSnr(),
        fromMessage(message.getTemplate()),
        message.getAlpha().stream().mapToDouble(Double::doubleValue).toArray(),
        message.getChisqReduced(),
        message.getChisqDof(),
        message.getSigma(),
        AvroCodec.unboxed(message.getSnrSeries()));
  }

  private static TemplateMessage toMessage(Template template) {
    Bcv2Template own = (Bcv2Template) template;
    return new TemplateMessage(
        new Bcv2Parameters(own.psi0(), own.psi3(), own.beta(), own.cutoffHz()));
  }

  private static Template fromMessage(TemplateMessage message) {
    Bcv2Parameters own = (Bcv2Parameters) message.getParameters();
    return new Bcv2Template(own.getPsi0(), own.getPsi3(), own.getBeta(), own.getFCutHz());
  }
}
