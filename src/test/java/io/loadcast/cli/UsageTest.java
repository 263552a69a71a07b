package io.loadcast.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.loadcast.core.Version;
import io.loadcast.models.Forecasters;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Help, mistakes and files of options. */
class UsageTest {
  private static final String DATA = "datasets/taipower-monthly.csv";

  @TempDir Path folder;

  @Test
  void eachCommandsHelpOpensWithExamplesThatParse() {
    for (Commands.Entry entry : Commands.ALL) {
      assertTrue(Cli.ok("--help").out().contains("  " + entry.name()));
      String help = Cli.ok(entry.name(), "--help").out();
      assertTrue(help.startsWith("Examples:"), help);
      assertEquals(help, Cli.ok("help", entry.name()).out());
      help.lines()
          .map(String::strip)
          .filter(line -> line.startsWith("loadcast " + entry.name()))
          .forEach(
              line ->
                  new Invocation(entry).parse(Arrays.stream(line.split(" ", -1)).skip(1).toList()));
    }
  }

  @Test
  void theVersionIsOneLine() {
    assertEquals("loadcast " + Version.current(), Cli.ok("--version").out().strip());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          forcast DATA                            | Did you mean forecast?
          forecast                                | forecast needs DATA
          forecast DATA --horizn 3                | Did you mean --horizon?
          forecast DATA --horizon                 | --horizon needs a value
          forecast DATA --horizon 0               | A horizon of 0 steps
          forecast DATA --model grn               | Did you mean grnn?
          forecast DATA --model naive,grnn        | only backtest takes a list
          forecast DATA --model grey --set windo=4 | Did you mean window?
          forecast DATA --set window              | KEY=VALUE
          forecast DATA --levels 80,100           | from 1 to under 100
          forecast DATA --seed x                  | give a whole number
          forecast DATA --threads 0               | 1 or more
          forecast DATA --format jsn              | Did you mean json?
          forecast DATA --out f.pdf               | .xlsx, .parquet or .txt
          forecast DATA --out absent/f.csv        | there is no folder
          forecast DATA --target avg_load_kw --total all | only one series
          forecast absent.csv                     | absent.csv
          train DATA                              | train needs --out
          train DATA --out f.csv                  | name a .zip
          predict DATA DATA                       | not a zip
          backtest DATA --from yesterday          | is not a time
          backtest DATA --refit 0                 | --refit must be 1 or more
          backtest DATA --weather nnoe            | Did you mean none?
          models grnm                             | Did you mean grnn?
          @absent.options                         | no such file of options
          """)
  void aMistakeIsNamedWithTheWayOut(String line, String words) {
    Cli.refused(words, (Object[]) line.replace("DATA", DATA).split(" ", -1));
  }

  @Test
  void optionsComeFromAFileAndTypedOnesWin() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("o"),
            "# Nightly\n--target 'avg_load_kw' \\\n--model naive --horizon 5\n");
    assertEquals(5, Cli.ok("forecast", DATA, "@" + file).rows().size());
    assertEquals(2, Cli.ok("forecast", DATA, "@" + file, "--horizon", 2).rows().size());
    Cli.refused("would overwrite the input", "forecast", DATA, "@" + file, "--out", file);
  }

  @Test
  void eachModelsSettingsCanBeListed() {
    assertEquals(
        Forecasters.names(),
        Cli.ok("models", "--format", "csv").rows().stream().map(row -> row.get("model")).toList());
    assertTrue(Cli.ok("models", "grey").out().contains("window"));
  }

  @Test
  void noOutputOverwritesAnInput() throws IOException {
    Path data = Files.copy(Path.of(DATA), folder.resolve("in.csv"));
    Path link = Files.createSymbolicLink(folder.resolve("link.csv"), data);
    String words = "would overwrite the input";
    Cli.refused(words, "forecast", data, "--out", link);
    Cli.refused(words, "forecast", data, "--save", data);
    Cli.refused(words, "backtest", data, "--report", folder.resolve("./in.csv"));
    Cli.refused(words, "forecast", DATA, "--join", data, "--out", data);
    Cli.refused(words, "forecast", DATA, "--holidays", data, "--out", data);
    Cli.refused(words, "train", DATA, "--from-model", data, "--out", data);
    Cli.refused(words, "predict", data, DATA, "--out", data);
    Cli.refused("two outputs", "forecast", DATA, "--save", data, "--out", link);
    assertEquals(-1, Files.mismatch(data, Path.of(DATA)));
  }
}
