package org.chirpstream.kafka;

import org.chirpstream.avro.Bcv2Parameters;
import org.chirpstream.avro.TemplateMessage;
import org.chirpstream.bank.Template;

/** Templates as they appear inside banks and triggers. */
final class TemplateCodec {
  private TemplateCodec() {}

  static TemplateMessage toMessage(Template template) {
    return new TemplateMessage(
        new Bcv2Parameters(template.psi0(), template.psi3(), template.beta(), template.cutoffHz()));
  }

  static Template fromMessage(TemplateMessage message) {
    Bcv2Parameters bcv2 = (Bcv2Parameters) message.getParameters();
    return new Template(bcv2.getPsi0(), bcv2.getPsi3(), bcv2.getBeta(), bcv2.getFCutHz());
  }
}
