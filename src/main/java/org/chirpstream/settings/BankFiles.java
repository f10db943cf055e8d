package org.chirpstream.settings;

import java.nio.file.Path;
import java.util.EnumSet;
import java.util.function.Consumer;
import org.chirpstream.input.BadInputException;
import org.chirpstream.input.FileKind;
import org.chirpstream.search.family.Families;
import org.chirpstream.search.family.FamilyPlugin;
import org.chirpstream.search.template.Bank;

/** Gives a bank file to the family that can read it. */
public final class BankFiles {
  private BankFiles() {}

  /** The profile that suits the file. */
  public static String profileFor(Path file) {
    return familyOf(file).get(FamilyKeys.class).profiles().get(0).name();
  }

  /** Reads and checks a bank of the settings' family. */
  public static Bank read(Path file, Settings settings, Consumer<String> notices) {
    FamilySettings reader = familyOf(file).get(FamilyKeys.class).view().apply(settings);
    Bank bank =
        FileKind.reading(
            file,
            "a template bank",
            EnumSet.of(
                FileKind.CSV_BANK,
                FileKind.HDF_BANK,
                FileKind.XML_BANK,
                FileKind.HDF,
                FileKind.XML),
            () -> reader.readBank(file, notices));
    if (bank.family() != settings.family()) {
      throw new BadInputException(
          "%s: holds templates of the family %s, and the settings are for %s; try --profile %s"
              .formatted(file, bank.family().name(), settings.family().name(), profileFor(file)));
    }
    return bank;
  }

  private static FamilyPlugin familyOf(Path file) {
    return Families.ALL.stream()
        .filter(plugin -> plugin.get(FamilyKeys.class).isBankFile().test(file))
        .findFirst()
        .orElse(Families.ALL.get(0));
  }
}
