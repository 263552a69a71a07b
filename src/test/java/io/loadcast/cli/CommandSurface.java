package io.loadcast.cli;

import io.loadcast.models.Forecasters;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** What scripts rely on, a line each: commands, options, models, settings and output columns. */
public final class CommandSurface {
  private static final String ONE = "datasets/synthetic-hourly.csv";
  private static final String MANY = "datasets/synthetic-feeders.csv --series series";

  private CommandSurface() {}

  /** The long name of every option. */
  public static Stream<String> flags() {
    return Commands.ALL.stream()
        .flatMap(entry -> new Invocation(entry).spec().options().stream())
        .map(option -> option.longestName())
        .distinct();
  }

  public static List<String> lines() {
    List<String> lines = new ArrayList<>();
    for (Commands.Entry entry : Commands.ALL) {
      lines.add("command " + entry.name());
      new Invocation(entry)
          .spec().options().stream()
              .filter(option -> !option.hidden())
              .flatMap(option -> Arrays.stream(option.names()))
              .sorted()
              .forEach(name -> lines.add("option " + entry.name() + " " + name));
    }
    new ServedPredict().parameters().forEach(one -> lines.add("parameter of serve " + one.name()));
    for (String model : Forecasters.names()) {
      lines.add("model " + model);
      Forecasters.settings(model)
          .rows()
          .forEach(setting -> lines.add("setting " + model + " " + setting.get(0)));
    }
    Stream.of(
            "forecast " + ONE + " --model naive",
            "forecast " + MANY + " --model naive",
            "backtest " + ONE + " --model naive --format csv",
            "backtest " + MANY + " --model naive --format csv",
            "backtest " + ONE + " --model naive --out -",
            "backtest " + MANY + " --model naive --out -",
            "clean " + ONE,
            "clean " + MANY,
            "models --format csv",
            "devices --format csv",
            "bench lm-thesis --runs 1 --format csv")
        .forEach(command -> lines.add("columns of " + command + ": " + header(command)));
    return lines;
  }

  private static String header(String command) {
    return Cli.ok((Object[]) command.split(" ")).out().lines().findFirst().orElseThrow();
  }
}
