package org.chirpstream;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.chirpstream.input.TextFiles;
import org.chirpstream.search.family.Families;
import org.chirpstream.settings.FamilyKeys;
import org.chirpstream.settings.Setting;
import org.junit.jupiter.api.Test;

/** Holds the layout that docs/reference/code.md describes. */
class ArchitectureTest {
  /** A layer may use those above it and, without cycles, its own packages. */
  private static final List<String> LAYERS =
      List.of(
          "input astro strain waveform plot",
          "search",
          "burst",
          "data",
          "settings results kafka avro",
          "job report service",
          "study",
          "bcv2 aligned",
          "cli");

  private static final List<String> FAMILIES = List.of("bcv2", "aligned");

  private static final JavaClasses SOURCE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.chirpstream");

  private static String[] packagesOf(List<String> layers) {
    return layers.stream()
        .flatMap(layer -> Stream.of(layer.split(" ")))
        .map(name -> "org.chirpstream." + name + "..")
        .toArray(String[]::new);
  }

  @Test
  void everyPackageIsInALayer() {
    classes().should().resideInAnyPackage(packagesOf(LAYERS)).check(SOURCE);
  }

  @Test
  void noLayerUsesALowerOne() {
    for (int row = 1; row < LAYERS.size(); row++) {
      noClasses()
          .that()
          .resideInAnyPackage(packagesOf(LAYERS.subList(0, row)))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packagesOf(LAYERS.subList(row, LAYERS.size())))
          .check(SOURCE);
    }
  }

  @Test
  void packagesHaveNoCycles() {
    slices().matching("org.chirpstream.(**)").should().beFreeOfCycles().check(SOURCE);
  }

  @Test
  void noFamilyKnowsAnotherAndTheirScienceUsesOnlyTheFirstTwoLayers() {
    for (String family : FAMILIES) {
      String own = "org.chirpstream." + family;
      noClasses()
          .that()
          .resideOutsideOfPackages(own + "..", "org.chirpstream.cli.study")
          .should()
          .dependOnClassesThat()
          .resideInAPackage(own + "..")
          .check(SOURCE);
      noClasses()
          .that()
          .resideInAPackage(own + ".*")
          .and()
          .resideOutsideOfPackages(own + ".job", own + ".plugin", own + ".bench", own + ".coverage")
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packagesOf(LAYERS.subList(2, LAYERS.size() - 2)))
          .check(SOURCE);
    }
  }

  @Test
  void sharedCodeNamesNoKeyOfAFamily() throws IOException {
    List<String> keys =
        Families.ALL.stream()
            .flatMap(plugin -> plugin.get(FamilyKeys.class).keys().stream())
            .map(Setting::key)
            .toList();
    try (Stream<Path> files = Files.walk(Path.of("src/main/java"))) {
      assertThat(
              files
                  .filter(Files::isRegularFile)
                  .filter(file -> !file.toString().matches(".*/(aligned|bcv2|cli)/.*")))
          .isNotEmpty()
          .filteredOn(
              file -> keys.stream().anyMatch(key -> TextFiles.read(file).contains('"' + key)))
          .isEmpty();
    }
  }

  /** LIGO_LW's table has columns for every family, and the waveform models have their own Greek. */
  @Test
  void sharedCodeNamesNoParameterOfBcv2() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("src/main/java"))) {
      assertThat(
              files
                  .filter(Files::isRegularFile)
                  .filter(
                      file ->
                          !file.toString()
                              .matches("(?i).*(bcv2|SnglInspiral|LigoLwBankFile|waveform/).*")))
          .isNotEmpty()
          .filteredOn(
              file ->
                  Pattern.compile("(?i)psi[03]|ψ[03]|beta|(?<!get)alpha(?!bet)|[αβ]")
                      .matcher(TextFiles.read(file))
                      .find())
          .isEmpty();
    }
  }

  @Test
  void onlyTheJobAndItsClustersKnowFlink() {
    noClasses()
        .that()
        .resideOutsideOfPackages(
            packagesOf(List.of("job aligned.job bcv2.job service.cluster service.metrics")))
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.apache.flink..")
        .check(SOURCE);
  }

  @Test
  void theScienceKnowsNothingOfKafka() {
    noClasses()
        .that()
        .resideOutsideOfPackages(
            packagesOf(List.of("job.graph kafka avro aligned.plugin bcv2.plugin")))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.kafka..", "org.apache.avro..")
        .check(SOURCE);
  }
}
