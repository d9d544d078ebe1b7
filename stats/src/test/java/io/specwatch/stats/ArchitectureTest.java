package io.specwatch.stats;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMethodCall;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final String ROOT = "io.specwatch.stats";

  private static final JavaClasses LIBRARY =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages(ROOT);

  @Test
  void theLibraryHasNoKafkaAndNoInputOrOutput() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "org.apache.kafka..", "java.nio.file..", "java.net..", "com.fasterxml..")
        .check(LIBRARY);
  }

  /** Each layer may use those before it only. */
  @Test
  void dependenciesPointOneWay() {
    List<List<String>> layers =
        List.of(
            List.of("internal.numeric"),
            List.of("internal.resample", "internal.smoothing"),
            List.of("model", "internal.model"),
            List.of("inference"),
            List.of("internal.check"),
            List.of("internal.monitor"));
    for (int low = 0; low < layers.size() - 1; low++) {
      String[] above = packages(layers.subList(low + 1, layers.size()));
      noClasses()
          .that()
          .resideInAnyPackage(packages(layers.subList(low, low + 1)))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(above)
          .allowEmptyShould(true)
          .check(LIBRARY);
    }
  }

  /** These differ in their last bit from one JVM and processor to the next. */
  @Test
  void noResultDependsOnThePlatformsMathOrOnAClock() {
    Set<String> inexact =
        Set.of(
            "exp", "expm1", "log", "log1p", "log10", "pow", "sin", "cos", "tan", "tanh", "cbrt",
            "random");
    Set<String> clocks = Set.of("now", "nanoTime", "currentTimeMillis");
    noClasses()
        .should()
        .callMethodWhere(
            DescribedPredicate.<JavaMethodCall>describe(
                "is inexact or reads a clock",
                call ->
                    call.getTargetOwner().isEquivalentTo(Math.class)
                        ? inexact.contains(call.getName())
                        : call.getTargetOwner().getName().startsWith("java.")
                            && clocks.contains(call.getName())))
        .check(LIBRARY);
  }

  @Test
  void thePublicSurfaceShowsNoInternalType() {
    List<String> leaks = new ArrayList<>();
    for (JavaClass type : LIBRARY) {
      if (!isInternal(type) && type.getModifiers().contains(JavaModifier.PUBLIC)) {
        type.getMembers().stream()
            .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
            .filter(
                member ->
                    member.getAllInvolvedRawTypes().stream().anyMatch(ArchitectureTest::isInternal))
            .forEach(member -> leaks.add(member.getFullName()));
      }
    }
    assertThat(leaks).isEmpty();
  }

  private static boolean isInternal(JavaClass type) {
    return type.getPackageName().startsWith(ROOT + ".internal");
  }

  private static String[] packages(List<List<String>> layers) {
    return layers.stream()
        .flatMap(List::stream)
        .map(name -> ROOT + "." + name + "..")
        .toArray(String[]::new);
  }
}
