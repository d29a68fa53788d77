package org.saverct;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final List<String> ENGINE =
      List.of(
          "base",
          "geometry",
          "phantom",
          "scan",
          "solver",
          "policy",
          "metric",
          "preprocess",
          "reconstruct",
          "experiment",
          "shorten");
  private static final List<String> EDGE =
      List.of("io", "read", "store", "report", "cluster", "steering", "command", "host");
  private static final JavaClasses MAIN =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.saverct");

  @Test
  void importsPointUpTheLayers() {
    List<String> layers = Stream.concat(ENGINE.stream(), EDGE.stream()).toList();
    noClasses().should().resideOutsideOfPackages(packages(layers)).check(MAIN);
    for (int i = 0; i < layers.size() - 1; i++) {
      noClasses()
          .that()
          .resideInAnyPackage(packages(layers.subList(i, i + 1)))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(layers.subList(i + 1, layers.size())))
          .check(MAIN);
    }
  }

  @Test
  void noPackagesFormACycle() {
    slices().matching("org.saverct.(**)").should().beFreeOfCycles().check(MAIN);
  }

  @Test
  void theEngineKnowsNeitherImageJNorAwt() {
    noClasses()
        .that()
        .resideInAnyPackage(packages(ENGINE))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("ij..", "java.awt..")
        .check(MAIN);
  }

  @Test
  void policiesCannotReachTheTruth() {
    noClasses()
        .that()
        .resideInAPackage("org.saverct.policy..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.saverct.phantom")
        .orShould()
        .dependOnClassesThat()
        .haveSimpleName("Sinogram")
        .check(MAIN);
  }

  private static String[] packages(List<String> layers) {
    return layers.stream().map(layer -> "org.saverct." + layer + "..").toArray(String[]::new);
  }
}
