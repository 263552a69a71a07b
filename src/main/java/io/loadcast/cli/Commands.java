package io.loadcast.cli;

import io.loadcast.core.InputException;
import io.loadcast.text.Names;
import java.io.PrintWriter;
import java.util.List;

/** Every command, in the order in which the help lists them. */
final class Commands {
  /** A command, by a class that is neither built nor modelled unless it is the one to run. */
  record Entry(String name, Class<? extends Subcommand> type, String summary) {}

  static final List<Entry> ALL =
      List.of(
          new Entry("forecast", ForecastCommand.class, "Fit a model and forecast, in one go"),
          new Entry("train", TrainCommand.class, "Fit a model and save it"),
          new Entry(
              "predict", PredictCommand.class, "Forecast with a saved model, without training"),
          new Entry("serve", ServeCommand.class, "Forecast with saved models, over HTTP"),
          new Entry("backtest", BacktestCommand.class, "Forecast the past, and score the result"),
          new Entry("score", ScoreCommand.class, "Score forecasts that were already issued"),
          new Entry("inspect", InspectCommand.class, "Show what is in some data, or in a model"),
          new Entry("clean", CleanCommand.class, "Write the tidy series, as it was understood"),
          new Entry("export", ExportCommand.class, "Write a model's networks for Deeplearning4j"),
          new Entry("reproduce", ReproduceCommand.class, "Set the papers' tables beside ours"),
          new Entry("models", ModelsCommand.class, "List the models, or one model's settings"),
          new Entry("devices", DevicesCommand.class, "List the devices, or check their kernels"),
          new Entry("bench", BenchCommand.class, "Time the engine, and compare devices"));

  private static final String OPENING =
      """
      Loadcast forecasts electric load, from five minutes to years ahead.

      Examples:
        loadcast forecast demand.csv
        loadcast backtest demand.csv --from 2024-01-01 --model auto,naive
        loadcast train demand.csv --out demand.zip
        loadcast predict demand.zip demand.csv --out tomorrow.csv

      Usage: loadcast COMMAND [OPTIONS], or loadcast --version

      Commands:
      """;

  private static final String CLOSING =
      """

      "loadcast COMMAND --help" gives a command's examples and options.
      An argument @FILE stands for the options that are written in FILE.
      """;

  private Commands() {}

  static Entry named(String name) {
    for (Entry entry : ALL) {
      if (entry.name().equals(name)) {
        return entry;
      }
    }
    List<String> names = ALL.stream().map(Entry::name).toList();
    boolean misplaced = name.startsWith("-") || name.contains(".") || name.contains("/");
    throw new InputException(
        (misplaced
                ? "A command must come before " + name + ", as in: loadcast forecast demand.csv. "
                : "There is no command named \"" + name + "\". ")
            + Names.choices(name, names));
  }

  static void printOverview(PrintWriter out) {
    out.print(OPENING);
    for (Entry entry : ALL) {
      out.append("  ").append(entry.name()).append(" ".repeat(11 - entry.name().length()));
      out.println(entry.summary());
    }
    out.print(CLOSING);
  }
}
