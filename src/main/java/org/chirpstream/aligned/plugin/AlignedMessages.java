package org.chirpstream.aligned.plugin;

import java.util.List;
import java.util.Objects;
import org.chirpstream.aligned.bank.AlignedTemplate;
import org.chirpstream.astro.Detector;
import org.chirpstream.avro.AlignedAlertMessage;
import org.chirpstream.avro.AlignedBankChunkMessage;
import org.chirpstream.avro.AlignedTemplateMessage;
import org.chirpstream.avro.AlignedTriggerMessage;
import org.chirpstream.avro.SkyMessage;
import org.chirpstream.avro.SourceMessage;
import org.chirpstream.avro.WarningMessage;
import org.chirpstream.input.BadInputException;
import org.chirpstream.input.Lines;
import org.chirpstream.kafka.AvroCodec;
import org.chirpstream.kafka.BankChunk;
import org.chirpstream.kafka.FamilyMessages;
import org.chirpstream.search.event.Alert;
import org.chirpstream.search.event.Source;
import org.chirpstream.search.event.Warning;
import org.chirpstream.search.sky.Sky;
import org.chirpstream.search.template.Template;
import org.chirpstream.search.template.Trigger;
import org.chirpstream.waveform.Approximant;

/** The aligned-spin family's messages. */
public final class AlignedMessages {
  private AlignedMessages() {}

  static FamilyMessages codecs() {
    return new FamilyMessages(
        new AvroCodec<>(
            AlignedTriggerMessage.class, AlignedMessages::toMessage, AlignedMessages::fromMessage),
        new AvroCodec<>(
            AlignedAlertMessage.class, AlignedMessages::toMessage, AlignedMessages::fromMessage),
        new AvroCodec<>(
            AlignedBankChunkMessage.class,
            AlignedMessages::toMessage,
            AlignedMessages::fromMessage));
  }

  private static AlignedAlertMessage toMessage(Alert alert) {
    return new AlignedAlertMessage(
        alert.eventId(),
        alert.version(),
        alert.gpsNanos(),
        alert.combinedSnr(),
        alert.rank(),
        alert.farHz(),
        alert.farIsLimit(),
        alert.flags(),
        alert.triggers().stream().map(AlignedMessages::toMessage).toList(),
        toMessage(Objects.requireNonNull(alert.source())));
  }

  private static Alert fromMessage(AlignedAlertMessage message) {
    return new Alert(
        message.getEventId(),
        message.getVersion(),
        message.getGpsNs(),
        message.getCombinedSnr(),
        message.getRank(),
        message.getFarHz(),
        message.getFarIsLimit(),
        List.copyOf(message.getFlags()),
        message.getTriggers().stream().map(AlignedMessages::fromMessage).toList(),
        fromMessage(message.getSource()));
  }

  private static AlignedBankChunkMessage toMessage(BankChunk chunk) {
    return new AlignedBankChunkMessage(
        chunk.bankId(),
        chunk.effectiveGpsNanos(),
        chunk.index(),
        chunk.count(),
        chunk.lowFrequencyHz(),
        chunk.templates().stream().map(AlignedMessages::toMessage).toList());
  }

  private static BankChunk fromMessage(AlignedBankChunkMessage message) {
    return new BankChunk(
        message.getBankId(),
        message.getEffectiveGpsNs(),
        message.getIndex(),
        message.getCount(),
        message.getLowFrequencyHz(),
        message.getTemplates().stream().map(AlignedMessages::fromMessage).toList());
  }

  private static AlignedTriggerMessage toMessage(Trigger trigger) {
    return new AlignedTriggerMessage(
        trigger.detector().name(),
        trigger.gpsNanos(),
        trigger.snr(),
        toMessage(trigger.template()),
        trigger.fit()[0],
        trigger.chisqReduced(),
        trigger.chisqDof(),
        trigger.sigma(),
        AvroCodec.boxed(trigger.snrSeries()));
  }

  private static Trigger fromMessage(AlignedTriggerMessage message) {
    return new Trigger(
        Detector.parse(message.getDetector()),
        message.getGpsNs(),
        message.getSnr(),
        fromMessage(message.getTemplate()),
        new double[] {message.getPhase()},
        message.getChisqReduced(),
        message.getChisqDof(),
        message.getSigma(),
        AvroCodec.unboxed(message.getSnrSeries()));
  }

  private static AlignedTemplateMessage toMessage(Template template) {
    AlignedTemplate own = (AlignedTemplate) template;
    return new AlignedTemplateMessage(
        own.mass1(),
        own.mass2(),
        own.spin1z(),
        own.spin2z(),
        own.lowHz(),
        own.model().label(),
        own.cutHz());
  }

  private static Template fromMessage(AlignedTemplateMessage message) {
    Approximant model =
        Approximant.named(message.getApproximant())
            .orElseThrow(
                () ->
                    new BadInputException(
                        "unknown approximant " + Lines.quoted(message.getApproximant())));
    return new AlignedTemplate(
        message.getMass1(),
        message.getMass2(),
        message.getSpin1z(),
        message.getSpin2z(),
        message.getFLowerHz(),
        model,
        message.getFCutHz());
  }

  private static SourceMessage toMessage(Source source) {
    Sky sky = source.sky();
    Warning warning = source.warning();
    return new SourceMessage(
        source.bns(),
        source.nsbh(),
        source.bbh(),
        source.hasNeutronStar(),
        sky == null
            ? null
            : new SkyMessage(sky.area90Deg2(), sky.distanceMpc(), sky.distanceSdMpc()),
        warning == null
            ? null
            : new WarningMessage(
                warning.firstNanos(), warning.dataNanos(), warning.mergerErrorSeconds()));
  }

  private static Source fromMessage(SourceMessage message) {
    SkyMessage sky = message.getSky();
    WarningMessage warning = message.getWarning();
    return new Source(
        message.getPBns(),
        message.getPNsbh(),
        message.getPBbh(),
        message.getHasNs(),
        sky == null
            ? null
            : new Sky(sky.getArea90Deg2(), sky.getDistanceMpc(), sky.getDistanceSdMpc()),
        warning == null
            ? null
            : new Warning(
                warning.getFirstGpsNs(), warning.getDataGpsNs(), warning.getMergerErrorS()));
  }
}
