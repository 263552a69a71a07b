package io.loadcast.cli;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.apache.commons.io.file.PathUtils;

/**
 * Runs the usual commands on a little made-up data, so that the launcher can see which classes they
 * load, and keep those ready parsed in a class-data archive.
 */
final class Rehearsal {
  /** A word that starts with a slash is a file in the scratch folder. */
  private static final List<String> COMMANDS =
      List.of(
          "--version",
          "--help",
          "forecast --help",
          "forecast /months.csv --target load --horizon 3 --format table --save /months.zip",
          "predict /months.zip /months.csv",
          "train /hours.csv --model parallel --set members=1 --set hidden=2 --out /hours.zip",
          "predict /hours.zip /hours.csv --out /forecast.csv",
          "backtest /hours.csv --model naive");

  private Rehearsal() {}

  public static void main(String[] args) throws IOException {
    Start.loadVectorApi();
    run(Writer.nullWriter());
  }

  /** Whether every command succeeded. */
  static boolean run(Writer said) throws IOException {
    Path folder = Files.createTempDirectory("loadcast");
    try {
      write(folder.resolve("months.csv"), 48, 12, YearMonth.of(2020, 1)::plusMonths);
      write(
          folder.resolve("hours.csv"), 28 * 24, 24, LocalDateTime.of(2020, 1, 1, 0, 0)::plusHours);
      boolean all = true;
      for (String command : COMMANDS) {
        String[] words =
            Arrays.stream(command.split(" "))
                .map(word -> word.startsWith("/") ? folder + word : word)
                .toArray(String[]::new);
        all &= Main.run(words, said, said) == 0;
      }
      return all;
    } finally {
      PathUtils.deleteDirectory(folder);
    }
  }

  private static void write(Path file, int rows, int season, IntFunction<Object> time)
      throws IOException {
    StringBuilder text = new StringBuilder("time,load,temperature\n");
    for (int i = 0; i < rows; i++) {
      double wave = Math.sin(2 * Math.PI * i / season);
      double noise = Math.sin((double) i * i);
      text.append(time.apply(i)).append(',').append(1000 + 100 * wave + 9 * noise);
      text.append(',').append(15 + 8 * wave + noise).append('\n');
    }
    Files.writeString(file, text);
  }
}
