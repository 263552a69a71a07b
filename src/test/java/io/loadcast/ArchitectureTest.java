package io.loadcast;

import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.simpleName;
import static com.tngtech.archunit.core.domain.properties.CanBeAnnotated.Predicates.annotatedWith;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.core.domain.properties.HasOwner.Predicates.With.owner;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.GeneralCodingRules;
import io.loadcast.cli.CommandSurface;
import io.loadcast.core.Internal;
import io.loadcast.core.Version;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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
          Set.of("serve"),
          Set.of("cli"),
          Set.of("spark"));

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
            && floor(used) >= floor(user)) {
          breaches.add(user.getName() + " uses " + used.getName());
        }
      }
    }
    assertEquals(Set.of(), breaches);
  }

  /** Spark's other classes schedule the jobs, and so must know them. */
  @Test
  void theProgramsFitAndForecastThroughThePublicApi() {
    DescribedPredicate<JavaClass> programs =
        resideInAnyPackage("io.loadcast.cli", "io.loadcast.serve")
            .or(simpleName("SparkForecaster"));
    noClasses()
        .that(programs)
        .should()
        .dependOnClassesThat(
            resideInAnyPackage("io.loadcast.fleet", "io.loadcast.models")
                .and(annotatedWith(Internal.class))
                .or(simpleName("Pipeline"))
                .or(simpleName("Reconciliation")))
        .orShould()
        .callMethodWhere(
            target(nameMatching("forecast|withHorizon"))
                .and(target(owner(simpleName("FittedModel")))))
        .check(PRODUCT);
  }

  /** The command line rewords {@code withZone()} as a flag. Only it starts Spark's sessions. */
  @Test
  void messagesToJavaCallersNameNoFlag() throws IOException {
    Pattern flag =
        Pattern.compile(
            "(?<![\\w-])("
                + CommandSurface.flags().collect(Collectors.joining("|"))
                + ")(?![\\w:-])");
    try (Stream<Path> files = Files.walk(Path.of("src/main"))) {
      List<String> found = new ArrayList<>();
      for (Path file :
          files
              .filter(one -> one.toString().matches("(?!.*(\\bcli\\b|Sessions)).*\\.java"))
              .toList()) {
        Files.readAllLines(file).stream()
            .filter(line -> line.contains("\"") && flag.matcher(line).find())
            .forEach(line -> found.add(file.getFileName() + ": " + line.strip()));
      }
      assertEquals(List.of(), found);
    }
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
