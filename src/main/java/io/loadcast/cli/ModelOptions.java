package io.loadcast.cli;

import io.loadcast.core.InputException;
import io.loadcast.features.Branch;
import io.loadcast.forecast.Horizon;
import io.loadcast.methods.Catalogue;
import io.loadcast.models.Forecasters;
import io.loadcast.models.NamedForecaster;
import io.loadcast.pipeline.FittedModel;
import io.loadcast.pipeline.Method;
import io.loadcast.pipeline.Settings;
import io.loadcast.series.Step;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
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

  @Mixin private PeriodOptions period;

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

  @Option(
      names = "--static",
      paramLabel = "A,B",
      description =
          "For --model pooled, columns that describe a series, such as its type or floor area.")
  private List<String> statics = new ArrayList<>();

  @Option(names = "--seed", paramLabel = "N", description = "The random seed. Default: 0.")
  private @Nullable Long seed;

  @Mixin private OverrideOptions overrides;

  OverrideOptions overrides() {
    return overrides;
  }

  Horizon horizon() {
    return period.with(horizon);
  }

  /** The one model asked for. */
  NamedForecaster forecaster(GroupOptions groups) {
    List<NamedForecaster> all = forecasters(groups);
    if (all.size() > 1) {
      throw new InputException(
          "--model " + model + ": only backtest takes a list. Name one model.");
    }
    return all.get(0);
  }

  /** Each model of a list. A setting or a branch goes to those of them that take it. */
  List<NamedForecaster> forecasters(GroupOptions groups) {
    List<Method> all =
        Arrays.stream(Objects.requireNonNullElse(model, "auto").split(",", -1))
            .map(Catalogue::named)
            .distinct()
            .toList();
    if (!statics.isEmpty() && all.stream().noneMatch(Method::isPooled)) {
      throw new InputException(
          "--static is for a model that learns across series. Add --model pooled.");
    }
    List<NamedForecaster> forecasters = new ArrayList<>();
    for (Method one : all) {
      NamedForecaster own =
          Forecasters.named(one.name()).withSeed(Objects.requireNonNullElse(seed, 0L));
      for (Map.Entry<String, String> setting : settings().entrySet()) {
        if (!isForOthers(one, all, other -> Settings.standard(other).offers(setting.getKey()))) {
          own = own.with(setting.getKey(), setting.getValue());
        }
      }
      for (Branch branch :
          isForOthers(one, all, Method::takesBranches) ? List.<Branch>of() : branches()) {
        own = own.withBranch(branch.name(), branch.columns());
      }
      forecasters.add(groups.appliedTo(overrides.appliedTo(own)));
    }
    return forecasters;
  }

  /** Refuses what was typed if a saved model, which keeps its own, has it otherwise. */
  void requireSameAs(FittedModel saved) {
    Settings values = saved.settings();
    requireSame(
        model == null || Forecasters.named(model).name().equals(saved.name()), "--model " + model);
    requireSame(seed == null || seed == saved.provenance().seed(), "--seed " + seed);
    Step step = saved.schema().step();
    requireSame(
        horizon == null || Horizon.parse(horizon).stepsOf(step) == saved.horizon(),
        "--horizon " + horizon);
    Horizon asked = period.with(null);
    requireSame(
        asked.over(saved.asked()).lasting().toString().equals(saved.asked().toString()),
        "--for or --issue-at");
    settings()
        .forEach(
            (key, value) ->
                requireSame(
                    values.offers(key) && values.text(key).equalsIgnoreCase(value.replace(" ", "")),
                    "--set " + key + "=" + value));
    requireSame(branches.isEmpty() || branches().equals(values.branches()), "--branch");
  }

  private static void requireSame(boolean same, String option) {
    if (!same) {
      throw new InputException(
          option
              + " differs from the model in --from-model, which keeps its own. Leave out one of the two.");
    }
  }

  /** What no model takes is left for the first to refuse, with the right names. */
  private static boolean isForOthers(Method one, List<Method> all, Predicate<Method> takes) {
    return !takes.test(one) && all.stream().anyMatch(takes);
  }

  private Map<String, String> settings() {
    Map<String, String> values = new LinkedHashMap<>();
    if (!statics.isEmpty()) {
      values.put("static", String.join(",", statics));
    }
    for (String setting : settings) {
      String[] parts = pair("--set", setting, "KEY=VALUE, as in --set hidden=12");
      values.put(parts[0].strip().toLowerCase(Locale.ROOT), parts[1]);
    }
    return values;
  }

  private List<Branch> branches() {
    List<Branch> all = new ArrayList<>();
    for (String branch : branches) {
      String[] parts = pair("--branch", branch, "NAME=A,B, as in --branch weather=temp,wind");
      all.add(
          new Branch(
              parts[0].strip(),
              Arrays.stream(parts[1].split(",", -1)).map(String::strip).toList()));
    }
    return all;
  }

  private static String[] pair(String option, String text, String form) {
    String[] parts = text.split("=", 2);
    if (parts.length < 2) {
      throw new InputException(option + " " + text + ": write " + form + ".");
    }
    return parts;
  }
}
