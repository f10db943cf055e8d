package org.chirpstream.aligned.plugin;

import org.chirpstream.aligned.AlignedSettings;
import org.chirpstream.aligned.bank.AlignedFamily;
import org.chirpstream.aligned.job.AlignedStages;
import org.chirpstream.job.plan.FamilyStages;
import org.chirpstream.kafka.FamilyMessages;
import org.chirpstream.search.family.FamilyPlugin;
import org.chirpstream.settings.FamilyKeys;
import org.chirpstream.study.FamilyStudies;

/** The aligned-spin family. */
public final class AlignedPlugin extends FamilyPlugin {
  public AlignedPlugin() {
    super(AlignedFamily.INSTANCE);
    provide(FamilyKeys.class, AlignedSettings::keys);
    provide(FamilyMessages.class, AlignedMessages::codecs);
    provide(FamilyStages.class, AlignedStages::new);
    provide(FamilyStudies.class, AlignedStudies::new);
  }
}
