package org.chirpstream.bcv2.plugin;

import org.chirpstream.bcv2.Bcv2Settings;
import org.chirpstream.bcv2.bank.Bcv2Family;
import org.chirpstream.bcv2.job.Bcv2Stages;
import org.chirpstream.job.plan.FamilyStages;
import org.chirpstream.kafka.FamilyMessages;
import org.chirpstream.search.family.FamilyPlugin;
import org.chirpstream.settings.FamilyKeys;
import org.chirpstream.study.FamilyStudies;

/** The BCV2 family. */
public final class Bcv2Plugin extends FamilyPlugin {
  public Bcv2Plugin() {
    super(Bcv2Family.INSTANCE);
    provide(FamilyKeys.class, Bcv2Settings::keys);
    provide(FamilyMessages.class, Bcv2Messages::codecs);
    provide(FamilyStages.class, Bcv2Stages::new);
    provide(FamilyStudies.class, Bcv2Studies::new);
  }
}
