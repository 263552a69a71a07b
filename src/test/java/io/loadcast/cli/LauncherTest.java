package io.loadcast.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.loadcast.testing.ChildJvm;
import io.loadcast.testing.ChildJvm.Ended;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The checkout's launcher, with stand-ins for Java and Maven that record how they were called. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
  private static final String JAVA =
      """
      #!/bin/sh
      case $1 in
        -version) echo "openjdk version \\"${PRETEND:-17.0.1}\\" 2021-10-19" >&2 ;;
        --list-modules) echo jdk.compiler@17 ;;
        *) printf '%s\\n' "$@"; exit "${STATUS:-0}" ;;
      esac
      """;
  private static final String MAVEN =
      """
      #!/bin/sh
      for word; do case $word in -Dbuild.folder=*) build=${word#*=} ;; esac; done
      echo "$*" >>builds
      sleep "${DELAY:-0}"
      [ -z "${BROKEN:-}" ] || { echo "COMPILATION ERROR"; exit 1; }
      touch "$build/loadcast-1.jar" dependency.jar
      printf %s "$PWD/dependency.jar" >"$build/classpath"
      """;

  @TempDir Path folder;
  private Path root;
  private Path launcher;

  @BeforeEach
  void checkOut() throws IOException {
    root = folder.resolve("a checkout");
    for (String file : List.of("loadcast", "src/dist/libexec/launch.sh")) {
      Files.createDirectories(root.resolve(file).getParent());
      Files.copy(Path.of(file), root.resolve(file), StandardCopyOption.COPY_ATTRIBUTES);
    }
    write(root.resolve("pom.xml"), "");
    write(root.resolve("models/pretrained.tsv"), "");
    write(root.resolve("src/main/A.java"), "a");
    write(root.resolve("src/main/B.java"), "b");
    write(folder.resolve("jdk/bin/java"), JAVA).toFile().setExecutable(true);
    write(folder.resolve("jdk/bin/mvn"), MAVEN).toFile().setExecutable(true);
    launcher = Files.createSymbolicLink(folder.resolve("link"), Path.of("a checkout/loadcast"));
  }

  @Test
  void buildsOnceAndPassesArgumentsAndStatusThrough() throws Exception {
    assertEquals(
        "Building Loadcast. The first time, fetching its libraries can take a few minutes...\n",
        run("").err());
    Ended second = run("STATUS=3", "forecast", "two words.csv", "*", "");
    assertEquals(new Ended(3, second.out(), ""), second);
    assertTrue(second.out().endsWith("io.loadcast.cli.Start\nforecast\ntwo words.csv\n*\n\n"));
    assertEquals(1, builds().size());
  }

  @Test
  void buildsAgainOnlyWhenContentChanges() throws Exception {
    Path source = root.resolve("src/main/A.java");
    run("");
    write(source, "a");
    run("");
    assertEquals(1, builds().size());
    Files.setLastModifiedTime(write(source, "older"), FileTime.fromMillis(0));
    run("");
    Files.delete(source);
    run("");
    Files.delete(root.resolve("dependency.jar"));
    run("");
    assertEquals(
        List.of(true, false, false, true),
        builds().stream().map(build -> build.contains("build-classpath")).toList());
  }

  @Test
  void aFailedBuildIsShownAndTriedAgain() throws Exception {
    Ended failed = run("BROKEN=1");
    assertEquals(new Ended(1, "", failed.err()), failed);
    assertTrue(failed.err().contains("COMPILATION ERROR"));
    assertEquals(0, run("").status());
  }

  @Test
  void twoAtOnceBuildOnce() throws Exception {
    Process first = command("DELAY=1").start();
    assertEquals(0, run("DELAY=1").status());
    assertEquals(0, first.waitFor());
    assertEquals(1, builds().size());
  }

  @Test
  void theLockOfADeadProcessIsTakenOver() throws Exception {
    Process gone = new ProcessBuilder("true").start();
    gone.waitFor();
    write(root.resolve("target/launcher/lock"), gone.pid() + "\n");
    assertEquals(0, run("").status());
  }

  @Test
  void sparkAndCudaAreFetchedOnlyWhenAskedFor() throws Exception {
    assertFalse(run("", "forecast", "--sparkle").out().contains("spark.options"));
    assertTrue(run("", "forecast", "--spark", "local[2]").out().contains("spark.options"));
    write(folder.resolve("options"), "--horizon 2 --spark=local\n");
    assertTrue(run("", "forecast", "@options").out().contains("spark.options"));
    run("LOADCAST_CUDA=1");
    assertEquals(
        List.of("", "-Pspark", "-Pcuda"),
        builds().stream().map(build -> build.replaceAll(".*(-P\\w+).*|.*", "$1")).toList());
  }

  @Test
  void theUsersOptionsComeLastAndReplaceTheCollector() throws Exception {
    assertTrue(run("").out().contains("-XX:+UseParallelGC"));
    String options = run("LOADCAST_OPTS=-Xmx1g -XX:+UseG1GC").out();
    assertTrue(options.contains("-Xmx1g\n-XX:+UseG1GC\n-cp\n") && !options.contains("Parallel"));
  }

  @Test
  void saysWhatIsWrongWithJava() throws Exception {
    for (List<String> fault :
        List.of(
            List.of("PRETEND=1.8.0_402", "is Java 8."),
            List.of("PRETEND=11.0.2", "is Java 11."),
            List.of("JAVA_HOME=" + root, "has no bin/java"))) {
      Ended ended = run(fault.get(0));
      assertEquals(2, ended.status());
      assertTrue(ended.err().contains(fault.get(1)), ended.err());
    }
  }

  private Ended run(String variable, String... args) throws Exception {
    return ChildJvm.run(command(variable, args));
  }

  private ProcessBuilder command(String variable, String... args) {
    List<String> words = new ArrayList<>(List.of(launcher.toString()));
    words.addAll(List.of(args));
    ProcessBuilder builder = new ProcessBuilder(words).directory(folder.toFile());
    builder.environment().clear();
    builder.environment().put("PATH", folder.resolve("jdk/bin") + ":" + System.getenv("PATH"));
    if (!variable.isEmpty()) {
      builder.environment().put(variable.split("=", 2)[0], variable.split("=", 2)[1]);
    }
    return builder;
  }

  private List<String> builds() throws IOException {
    return Files.readAllLines(root.resolve("builds"));
  }

  private static Path write(Path file, String text) throws IOException {
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }
}
