package org.saverct;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final List<String> LAYERS =
      Stream.of(
              "base",
              "geometry",
              "phantom",
              "scan",
              "solver",
              "policy",
              "metric",
              "experiment",
              "io",
              "command",
              "host")
          .map(name -> "org.saverct." + name)
          .toList();
  private static final JavaClasses MAIN =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.saverct");

  @Test
  void importsPointUpTheLayers() {
    for (int i = 0; i < LAYERS.size() - 1; i++) {
      noClasses()
          .that()
          .resideInAPackage(LAYERS.get(i))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(LAYERS.subList(i + 1, LAYERS.size()).toArray(String[]::new))
          .check(MAIN);
    }
  }

  @Test
  void theCoreKnowsNeitherImageJNorAwt() {
    noClasses()
        .that()
        .resideInAnyPackage(
            LAYERS.subList(0, LAYERS.indexOf("org.saverct.io")).toArray(String[]::new))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("ij..", "java.awt..")
        .check(MAIN);
  }

  @Test
  void policiesCannotReachTheTruth() {
    noClasses()
        .that()
        .resideInAPackage("org.saverct.policy")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.saverct.phantom")
        .orShould()
        .dependOnClassesThat()
        .haveSimpleName("Sinogram")
        .check(MAIN);
  }
}
