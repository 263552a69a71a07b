package io.loadcast.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.loadcast.testing.ChildJvm;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What the launchers rely on to start quickly and quietly. */
class StartUpTest {
  private static final String OPTIONS = "@src/dist/libexec/jvm.options";

  @TempDir Path folder;

  @Test
  void everyCommandOfTheRehearsalWorks() throws Exception {
    StringWriter said = new StringWriter();
    assertTrue(Rehearsal.run(said), said.toString());
  }

  @Test
  void aForecastGetsTheVectorApiWithoutNoiseOrNd4j() throws Exception {
    String loaded =
        classesLoadedBy("forecast", "datasets/synthetic-hourly.csv", "--model", "grnn", "--quiet");
    assertTrue(loaded.contains("jdk.incubator.vector."));
    assertFalse(loaded.contains("org.nd4j."));
  }

  @Test
  void helpLoadsNoModel() throws Exception {
    assertFalse(classesLoadedBy("--help").contains("io.loadcast.models."));
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void bashCompletesCommandsOptionsAndValues() throws Exception {
    Path script = Files.writeString(folder.resolve("loadcast.bash"), Completion.script());
    String session =
        """
        source "$1"
        try() { COMP_WORDS=(loadcast "$@"); COMP_CWORD=$#; _loadcast; echo "${COMPREPLY[*]}"; }
        try back; try forecast --hor; try forecast --model nai; try predict --format j; try train d
        """;
    assertEquals(
        new ChildJvm.Ended(0, "backtest\n--horizon\nnaive\njson\n\n", ""),
        ChildJvm.run(new ProcessBuilder("bash", "-c", session, "bash", script.toString())));
  }

  private String classesLoadedBy(Object... args) throws Exception {
    Path log = folder.resolve("classes.log");
    List<String> options =
        List.of(OPTIONS, "-XX:TieredStopAtLevel=4", "-Xlog:class+load:file=\"" + log + "\"");
    ChildJvm.Ended ended = ChildJvm.run(ChildJvm.of(options, Start.class, args));
    assertEquals(new ChildJvm.Ended(0, ended.out(), ""), ended);
    return Files.readString(log);
  }
}
