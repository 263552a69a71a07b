package io.loadcast.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The slips of a first day: each is either forgiven, or answered with the way out. */
class MistakesTest {
  private static final Path MONTHLY = Path.of("datasets/taipower-monthly.csv");
  private static final String NAIVE = MONTHLY + " --target avg_load_kw --model naive";

  @TempDir static Path folder;

  private static Path model() {
    return folder.resolve("model.zip");
  }

  @BeforeAll
  static void train() {
    Cli.ok(Cli.words("train " + MONTHLY + " --target avg_load_kw --model grnn --out", model()));
  }

  private static Path renaming(String column, String name) throws IOException {
    return Files.writeString(
        folder.resolve("renamed.csv"), Files.readString(MONTHLY).replace(column, name));
  }

  @Test
  void aDriverIsKnownInAnyCase() throws IOException {
    assertEquals(
        Cli.ok("predict", model(), MONTHLY).out(),
        Cli.ok("predict", model(), renaming("avg_temp_c", "Avg_Temp_C")).out());
    Cli.refused(
        "\"avg_temp_c\", which this data lacks",
        "predict",
        model(),
        renaming("avg_temp_c", "temp"));
  }

  @Test
  void aModelIsNotTakenForData() {
    Cli.refused("model.zip is a model, not data", "forecast", model());
    Cli.refused(
        "model.zip is a model, not data", Cli.words("forecast " + NAIVE + " --join", model()));
    Cli.refused("loadcast predict " + model() + " " + MONTHLY, "predict", MONTHLY, model());
  }

  @Test
  void aMistypedSpanIsNamedBeforeAnyFileIsRead() {
    Cli.refused("--horizon: \"soon\" is not", Cli.words("forecast absent.csv --horizon soon"));
    Cli.refused("--step: \"often\" is not", Cli.words("backtest absent.csv --step often"));
  }

  @Test
  void aMistypedValueIsNamedByItsOption() {
    Cli.refused("--from: \"1/6/01\" is not", Cli.words("backtest " + NAIVE + " --from 1/6/01"));
    Cli.refused("--resample: \"x\" is not", Cli.words("forecast " + NAIVE + " --resample x:max"));
  }

  @Test
  void anOptionThatWasNotTypedIsSaidToBeTheModels() throws IOException {
    Path renamed = renaming("avg_load_kw", "mean_kw");
    Cli.refused("the model's saved --target avg_load_kw", "predict", model(), renamed);
    Cli.refused("which --target names", "predict", model(), renamed, "--target", "x");
  }

  @Test
  void anOptionTakenForASwitchOverwritesNoData() throws IOException {
    Path data = Files.writeString(folder.resolve("january.csv"), "kept");
    Cli.refused("which is a .html", Cli.words("forecast " + NAIVE + " --report", data));
    Cli.refused("which is a .zip", Cli.words("forecast " + NAIVE + " --save", data));
    assertEquals("kept", Files.readString(data));
  }

  @Test
  void filesAreStillWrittenWhenThePipeIsClosed() {
    Writer closed =
        new Writer() {
          @Override
          public void write(char[] text, int offset, int length) throws IOException {
            throw new IOException("Broken pipe");
          }

          @Override
          public void flush() {}

          @Override
          public void close() {}
        };
    Path page = folder.resolve("page.html");
    Path zip = folder.resolve("saved.zip");
    Path scores = folder.resolve("scores.html");
    String forecast = "forecast " + NAIVE;
    for (Object[] line :
        new Object[][] {
          Cli.words(forecast),
          Cli.words(forecast, "--report", page, "--save", zip),
          Cli.words("backtest " + NAIVE, "--report", scores)
        }) {
      String[] words = Arrays.stream(line).map(String::valueOf).toArray(String[]::new);
      assertEquals(0, Main.run(words, closed, new StringWriter()));
    }
    assertTrue(Files.exists(page) && Files.exists(zip) && Files.exists(scores));
  }
}
