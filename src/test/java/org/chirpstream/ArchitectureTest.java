package org.chirpstream;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  /** A package may use the rows above it and, without cycles, its own. */
  private static final List<String> ROWS =
      List.of(
          "input",
          "astro strain gwf plot",
          "conditioning bank waveform",
          "filter coincidence hacr burst",
          "settings archive notice simulation lisa tuning kafka avro",
          "job replay coverage",
          "local",
          "campaign limit report",
          "bench",
          "cli");

  private static final JavaClasses SOURCE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.chirpstream");

  private static String[] packagesOf(List<String> rows) {
    return rows.stream()
        .flatMap(row -> Stream.of(row.split(" ")))
        .map(name -> "org.chirpstream." + name)
        .toArray(String[]::new);
  }

  @Test
  void everyPackageHasARow() {
    classes().should().resideInAnyPackage(packagesOf(ROWS)).check(SOURCE);
  }

  @Test
  void noPackageUsesALowerRow() {
    for (int row = 1; row < ROWS.size(); row++) {
      noClasses()
          .that()
          .resideInAnyPackage(packagesOf(ROWS.subList(0, row)))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packagesOf(ROWS.subList(row, ROWS.size())))
          .check(SOURCE);
    }
  }

  @Test
  void packagesHaveNoCycles() {
    slices().matching("org.chirpstream.(*)").should().beFreeOfCycles().check(SOURCE);
  }

  @Test
  void onlyTheJobKnowsFlink() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..job")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.apache.flink..")
        .check(SOURCE);
  }

  @Test
  void theScienceKnowsNothingOfKafka() {
    noClasses()
        .that()
        .resideOutsideOfPackages(packagesOf(List.of("job kafka avro")))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.kafka..", "org.apache.avro..")
        .check(SOURCE);
  }
}
