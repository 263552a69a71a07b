package io.loadcast;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.GeneralCodingRules;
import io.loadcast.core.Version;
import java.io.ObjectInputStream;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  /** From the ground up, as docs/architecture.md draws them. */
  private static final List<Set<String>> FLOORS =
      List.of(
          Set.of("core"),
          Set.of("state", "text"),
          Set.of("series", "compute", "tuning"),
          Set.of("forecast", "io", "optim"),
          Set.of("screen", "learn", "calibrate", "combine"),
          Set.of("features", "evaluate"),
          Set.of("export", "reconcile", "bench"),
          Set.of("pipeline"),
          Set.of("methods"),
          Set.of("store", "report"),
          Set.of("fleet"),
          Set.of("models"),
          Set.of("cli", "spark"));

  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .importUrl(Version.class.getProtectionDomain().getCodeSource().getLocation());

  @Test
  void eachPackageUsesOnlyTheFloorsBelowIt() {
    Set<String> breaches = new TreeSet<>();
    for (JavaClass user : PRODUCT) {
      for (var use : user.getDirectDependenciesFromSelf()) {
        JavaClass used = use.getTargetClass().getBaseComponentType();
        if (used.getName().startsWith("io.loadcast.")
            && !part(used).equals(part(user))
            && floor(used) >= floor(user)
            && floor(user) < FLOORS.size() - 1) {
          breaches.add(user.getName() + " uses " + used.getName());
        }
      }
    }
    assertEquals(Set.of(), breaches);
  }

  @Test
  void theEngineKnowsNothingOfLoad() {
    noClasses()
        .that()
        .resideInAnyPackage("io.loadcast.learn..", "io.loadcast.optim..", "io.loadcast.compute..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("io.loadcast.series..", "io.loadcast.forecast..", "io.loadcast.io..")
        .check(PRODUCT);
  }

  @Test
  void seriesFilesAndScoresKnowNothingOfNd4j() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "io.loadcast.core..",
            "io.loadcast.series..",
            "io.loadcast.io..",
            "io.loadcast.features..",
            "io.loadcast.evaluate..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.nd4j..", "org.deeplearning4j..")
        .check(PRODUCT);
  }

  @Test
  void onlyProgramsPrintOrExit() {
    // The probe is a program too: it runs in a child process and answers on standard output.
    noClasses()
        .that()
        .resideOutsideOfPackages(
            "io.loadcast.cli..", "io.loadcast.spark..", "io.loadcast.compute.cuda..")
        .should(GeneralCodingRules.ACCESS_STANDARD_STREAMS)
        .orShould()
        .callMethod(System.class, "exit", int.class)
        .check(PRODUCT);
  }

  @Test
  void nothingDeserialisesJavaObjects() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .areAssignableTo(ObjectInputStream.class)
        .check(PRODUCT);
  }

  private static String part(JavaClass type) {
    return type.getName().split("\\.")[2];
  }

  private static int floor(JavaClass type) {
    for (int floor = 0; floor < FLOORS.size(); floor++) {
      if (FLOORS.get(floor).contains(part(type))) {
        return floor;
      }
    }
    throw new AssertionError(type.getName() + " is on no floor");
  }
}
