package org.chirpstream.settings;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.chirpstream.input.TextFiles;
import org.chirpstream.search.family.Families;

/**
 * The settings that one family adds.
 *
 * @param keys those that no other family has
 * @param defaults their values, as YAML
 * @param profiles the first is used for the family's bank files
 * @param stateKeys its own keys that cannot change when a search resumes
 * @param backgroundKeys the keys, its own or shared, that a saved background model holds for; these
 *     cannot change either. Empty in a family that saves none
 * @param isBankFile whether a file's first bytes mark it as a bank of this family
 */
public record FamilyKeys(
    List<Setting> keys,
    String defaults,
    List<Profile> profiles,
    List<String> stateKeys,
    List<String> backgroundKeys,
    Predicate<Path> isBankFile,
    Function<Settings, FamilySettings> view) {
  /** Named changes to the defaults, as YAML texts that apply in turn. */
  public record Profile(String name, List<String> texts) {
    /** From files in the resource folder {@code profiles}. The last gives the name. */
    public static Profile packaged(String... names) {
      return new Profile(
          names[names.length - 1], Stream.of(names).map(FamilyKeys::packaged).toList());
    }
  }

  public static String packaged(String name) {
    return TextFiles.resource("/profiles/" + name + ".yaml");
  }

  static List<FamilyKeys> all() {
    return Families.ALL.stream().map(plugin -> plugin.get(FamilyKeys.class)).toList();
  }
}
