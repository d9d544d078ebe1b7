package io.specwatch.app;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.Architectures;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses APP =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("io.specwatch.app");

  @Test
  void dependenciesPointOneWay() {
    var layers = Architectures.layeredArchitecture().consideringOnlyDependenciesInLayers();
    for (String name :
        "cli demo forward replay kafka report web files events console config".split(" ", -1)) {
      layers = layers.layer(name).definedBy("io.specwatch.app." + name + "..");
    }
    layers
        .whereLayer("cli")
        .mayNotBeAccessedByAnyLayer()
        .whereLayer("demo")
        .mayOnlyBeAccessedByLayers("cli")
        .whereLayer("forward")
        .mayOnlyBeAccessedByLayers("cli")
        .whereLayer("replay")
        .mayOnlyBeAccessedByLayers("cli")
        .whereLayer("kafka")
        .mayOnlyBeAccessedByLayers("cli", "demo", "forward")
        .whereLayer("report")
        .mayOnlyAccessLayers("web", "files", "events", "console", "config")
        .whereLayer("web")
        .mayOnlyAccessLayers("config")
        .whereLayer("files")
        .mayOnlyAccessLayers("events", "console", "config")
        .whereLayer("events")
        .mayNotAccessAnyLayer()
        .whereLayer("console")
        .mayNotAccessAnyLayer()
        .whereLayer("config")
        .mayNotAccessAnyLayer()
        .check(APP);
    slices().matching("io.specwatch.app.(*)..").should().beFreeOfCycles().check(APP);
  }

  @Test
  void workWithoutAClusterKnowsNothingOfKafka() {
    noClasses()
        .that()
        .resideOutsideOfPackages("..app.kafka..", "..app.cli..", "..app.demo..", "..app.forward..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.kafka..", "kafka..")
        .check(APP);
  }

  @Test
  void onlyCommandsParseArguments() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..app.cli..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("picocli..")
        .check(APP);
  }

  @Test
  void theAppUsesTheStatisticsAsAnyProgramWould() {
    // The helpers for wording, in stats.internal itself, are shared.
    noClasses()
        .should()
        .dependOnClassesThat()
        .resideInAPackage("io.specwatch.stats.internal.*..")
        .check(APP);
  }
}
