package io.loadcast.cli;

import io.loadcast.core.InputException;
import io.loadcast.features.Branch;
import io.loadcast.fleet.Recipe;
import io.loadcast.forecast.Horizon;
import io.loadcast.models.FittedModel;
import io.loadcast.models.Forecasters;
import io.loadcast.models.NamedForecaster;
import io.loadcast.series.Step;
import io.loadcast.state.State;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that fits a model. */
final class ModelOptions {
  @Option(
      names = "--model",
      paramLabel = "NAME",
      description = "auto (default), or another that \"loadcast models\" lists.")
  private @Nullable String model;

  @Option(
      names = "--horizon",
      paramLabel = "N|SPAN",
      description =
          "How far ahead: steps, or a span such as 36h or 7d. Default: a day for steps under a day;"
              + " otherwise 7 days, 13 weeks, 12 months, 4 quarters or 5 years.")
  private @Nullable String horizon;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "A setting of the model. \"loadcast models NAME\" lists them.")
  private List<String> settings = new ArrayList<>();

  @Option(
      names = "--branch",
      paramLabel = "NAME=A,B",
      description = "A branch of the parallel network, and its columns. The last is the hub.")
  private List<String> branches = new ArrayList<>();

  @Option(names = "--seed", paramLabel = "N", description = "The random seed. Default: 0.")
  private @Nullable Long seed;

  /** The one model asked for. */
  Recipe recipe(List<Double> levels) {
    List<Recipe> recipes = recipes(levels);
    if (recipes.size() > 1) {
      throw new InputException(
          "--model " + model + ": only backtest takes a list. Name one model.");
    }
    return recipes.get(0);
  }

  /** Each model of a list. A setting or a branch goes to those of them that take it. */
  List<Recipe> recipes(List<Double> levels) {
    List<NamedForecaster> all =
        Arrays.stream(Objects.requireNonNullElse(model, "auto").split(",", -1))
            .map(name -> Forecasters.named(name).name())
            .distinct()
            .map(Forecasters::named)
            .toList();
    List<Recipe> recipes = new ArrayList<>();
    for (NamedForecaster one : all) {
      Map<String, String> own = settings();
      own.keySet().removeIf(key -> isForOthers(one, all, other -> other.hasSetting(key)));
      recipes.add(
          new Recipe(
              one.name(),
              own,
              isForOthers(one, all, NamedForecaster::takesBranches) ? Map.of() : branches(),
              Objects.requireNonNullElse(seed, 0L),
              Objects.requireNonNullElse(horizon, ""),
              levels));
    }
    return recipes;
  }

  /** The columns that the branches name, which must be read even if they are not weather. */
  List<String> branchColumns() {
    return branches().values().stream().flatMap(List::stream).distinct().toList();
  }

  /** Refuses what was typed if a saved model, which keeps its own, has it otherwise. */
  void requireSameAs(FittedModel saved) {
    State state = saved.state();
    State values = state.child("settings").child("values");
    requireSame(
        model == null || Forecasters.named(model).name().equals(saved.name()), "--model " + model);
    requireSame(seed == null || seed == state.child("training").whole("seed"), "--seed " + seed);
    Step step = Step.parse(state.child("data").text("step"));
    requireSame(
        horizon == null || Horizon.parse(horizon).stepsOf(step) == saved.horizon(),
        "--horizon " + horizon);
    settings()
        .forEach(
            (key, value) ->
                requireSame(
                    values.has(key) && values.text(key).equalsIgnoreCase(value.replace(" ", "")),
                    "--set " + key + "=" + value));
    List<Branch> typed =
        branches().entrySet().stream().map(e -> new Branch(e.getKey(), e.getValue())).toList();
    List<Branch> kept =
        state.child("settings").children("branches").stream().map(Branch::restore).toList();
    requireSame(typed.isEmpty() || typed.equals(kept), "--branch");
  }

  private static void requireSame(boolean same, String option) {
    if (!same) {
      throw new InputException(
          option
              + " differs from the model in --from-model, which keeps its own. Leave out one of the two.");
    }
  }

  /** What no model takes is left for the first to refuse, with the right names. */
  private static boolean isForOthers(
      NamedForecaster one, List<NamedForecaster> all, Predicate<NamedForecaster> takes) {
    return !takes.test(one) && all.stream().anyMatch(takes);
  }

  private Map<String, String> settings() {
    Map<String, String> values = new LinkedHashMap<>();
    for (String setting : settings) {
      String[] parts = pair("--set", setting, "KEY=VALUE, as in --set hidden=12");
      values.put(parts[0].strip().toLowerCase(Locale.ROOT), parts[1]);
    }
    return values;
  }

  private Map<String, List<String>> branches() {
    Map<String, List<String>> columns = new LinkedHashMap<>();
    for (String branch : branches) {
      String[] parts = pair("--branch", branch, "NAME=A,B, as in --branch weather=temp,wind");
      List<String> names = Arrays.stream(parts[1].split(",", -1)).map(String::strip).toList();
      if (columns.put(parts[0].strip(), names) != null) {
        throw new InputException(
            "--branch " + parts[0] + " is given twice. List all of its columns in one --branch.");
      }
    }
    return columns;
  }

  private static String[] pair(String option, String text, String form) {
    String[] parts = text.split("=", 2);
    if (parts.length < 2) {
      throw new InputException(option + " " + text + ": write " + form + ".");
    }
    return parts;
  }
}
