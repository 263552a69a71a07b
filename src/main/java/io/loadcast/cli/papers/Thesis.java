package io.loadcast.cli.papers;

import static io.loadcast.cli.papers.Reproduction.rounded;

import io.loadcast.compute.Compute;
import io.loadcast.compute.parallel.Parallel;
import io.loadcast.core.Internal;
import io.loadcast.core.Listener;
import io.loadcast.evaluate.Metrics;
import io.loadcast.features.Correlation;
import io.loadcast.forecast.ForecastModel;
import io.loadcast.forecast.Horizon;
import io.loadcast.models.Forecasters;
import io.loadcast.models.NamedForecaster;
import io.loadcast.series.Driver;
import io.loadcast.series.LoadSeries;
import io.loadcast.series.Step;
import io.loadcast.series.TimeGrid;
import io.loadcast.text.Table;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** The experiment of Huang (2005): each month of 2001 predicts Taipower's load a year later. */
@Internal
public final class Thesis {
  private static final int YEAR = 12;
  private static final int SEEDS = 5;
  private static final String LOAD = "avg_load_kw";
  private static final String PEAK = "peak_load_kw";
  private static final List<String> TEMPERATURES =
      List.of("avg_temp_c", "max_temp_c", "min_temp_c");

  private final PaperColumns printed = PaperColumns.of("thesis-forecasts.csv");
  private final LoadSeries history = history();
  private final Compute compute;
  private final Listener listener;

  /** MAPE on the training pairs and on 2002, for each seed. */
  private record Scores(double[] training, double[] test) {}

  private Thesis(Compute compute, Listener listener) {
    this.compute = compute;
    this.listener = listener;
  }

  /** The three training sizes, the four models, and the correlations. */
  public static List<Reproduction> reproduce(Compute compute, Listener listener) {
    Thesis thesis = new Thesis(compute, listener);
    NamedForecaster parallel =
        samePeriod("parallel")
            .with("members", 1)
            .withBranch("load", List.of(LOAD, PEAK))
            .withBranch("temperature", TEMPERATURES);
    List<Scores> bySize =
        IntStream.of(12, 24, 36).mapToObj(pairs -> thesis.scores(parallel, pairs)).toList();
    return List.of(thesis.sizes(bySize), thesis.models(bySize.get(2)), thesis.correlations());
  }

  private static LoadSeries history() {
    PaperColumns data = PaperColumns.of("taipower-monthly.csv");
    LoadSeries series =
        LoadSeries.of(TimeGrid.of(LocalDate.of(1998, 1, 1), Step.months(1)), data.get(LOAD))
            .named(LOAD)
            .with(Driver.past(PEAK, Driver.Kind.OTHER, data.get(PEAK)));
    for (String name : TEMPERATURES) {
      series = series.with(Driver.past(name, Driver.Kind.TEMPERATURE, data.get(name)));
    }
    return series;
  }

  private static NamedForecaster samePeriod(String model) {
    return Forecasters.named(model).with("inputs", "same-period");
  }

  private Scores scores(NamedForecaster forecaster, int pairs) {
    LoadSeries seen = history.tail(pairs + YEAR);
    String activity = "Fitting " + forecaster.name() + " to " + pairs + " pairs";
    listener.progress(activity, 0, 1);
    List<ForecastModel> models =
        Parallel.map(
            compute,
            SEEDS,
            (seed, share) ->
                forecaster.withSeed(seed).withCompute(share).fit(seen, Horizon.steps(YEAR)));
    listener.progress(activity, 1, 1);
    return new Scores(
        models.stream().mapToDouble(model -> trainingError(model, seen)).toArray(),
        models.stream().mapToDouble(model -> testError(model.forecast(seen).values())).toArray());
  }

  private static double trainingError(ForecastModel model, LoadSeries seen) {
    double[] fitted =
        IntStream.range(1, seen.size() / YEAR)
            .mapToObj(years -> model.forecast(seen.head(years * YEAR)).values())
            .flatMapToDouble(Arrays::stream)
            .toArray();
    return Metrics.of(fitted, seen.tail(fitted.length).loads()).mape().orElseThrow();
  }

  private double testError(double[] forecast) {
    return rounded(Metrics.of(forecast, printed.get("actual")).mape().orElseThrow(), 2);
  }

  private static double median(double[] errors) {
    return rounded(StatUtils.percentile(errors, 50), 2);
  }

  private List<Object> row(String name, double published, String column, double[] ours) {
    return Table.row(
        name,
        published,
        column.isEmpty() ? Double.NaN : testError(printed.get(column)),
        median(ours),
        rounded(StatUtils.min(ours), 2),
        rounded(StatUtils.max(ours), 2));
  }

  private static Table errors(String id, String title, String first, List<List<Object>> rows) {
    return new Table(
        id, title, List.of(first, "printed", "recomputed", "ours", "least", "most"), rows);
  }

  private Reproduction sizes(List<Scores> bySize) {
    double[] training = {3.32, 2.89, 2.78};
    double[] test = {6.22, 5.01, 4.67};
    List<List<Object>> rows = new ArrayList<>();
    for (int k = 0; k < test.length; k++) {
      int pairs = YEAR * (k + 1);
      rows.add(row(pairs + " pairs, training", training[k], "", bySize.get(k).training()));
      rows.add(row(pairs + " pairs, 2002", test[k], "parallel_" + pairs, bySize.get(k).test()));
    }
    return new Reproduction(
        errors("thesis_sizes", "Huang, table 4.11: the parallel network's MAPE, %", "case", rows),
        List.of(
            "The printed errors do not follow from the printed forecasts; \"recomputed\" does.",
            "The thesis reports one run from unknown starting weights. Ours is the median of "
                + SEEDS
                + " seeds, beside the least and the most."));
  }

  private Reproduction models(Scores parallel) {
    NamedForecaster bp =
        samePeriod("mlp").with("members", 1).with("hidden", 12).with("algorithm", "momentum");
    NamedForecaster rbf = samePeriod("rbf");
    List<List<Object>> rows =
        List.of(
            row("parallel", 4.67, "parallel_36", parallel.test()),
            row("BP", 6.97, "bp", scores(bp, 36).test()),
            row("RBF, pseudo-inverse", 6.39, "rbf", scores(rbf, 36).test()),
            row("RBF, gradient", 6.39, "rbf", scores(rbf.with("fit", "gradient"), 36).test()),
            row("GRNN", 6.17, "grnn", scores(samePeriod("grnn"), 36).test()),
            row(
                "same month of 2001",
                Double.NaN,
                "",
                new double[] {testError(history.tail(YEAR).loads())}));
    return new Reproduction(
        errors("thesis_models", "Huang, table 4.12: MAPE on 2002 from 36 pairs, %", "model", rows),
        List.of(
            "BP: the thesis gives no settings. Ours has 12 units, momentum and early stopping.",
            "RBF: the thesis gives no settings, nor says which of its fits it used. Ours has 12"
                + " units, with their width and a ridge cross-validated on the training pairs.",
            "GRNN: the thesis gives no sigma. Ours has the least leave-one-out error.",
            "Repeating 2001 is not in the thesis. It shows what a model must beat."));
  }

  private Reproduction correlations() {
    double[] published = {0.894, 0.862, 0.814, 0.852};
    LoadSeries training = history.head(3 * YEAR);
    List<List<Object>> rows = new ArrayList<>();
    for (Driver driver : training.drivers()) {
      rows.add(
          Table.row(
              driver.name(),
              published[rows.size()],
              rounded(Correlation.withLoad(training, driver), 3)));
    }
    return new Reproduction(
        new Table(
            "thesis_correlations",
            "Huang, section 4.1: correlation with the average load, 1998 to 2000",
            List.of("column", "printed", "ours"),
            rows),
        List.of(
            "The printed figures do not follow from the thesis's own table 4.2. Either way, each"
                + " is above 0.7, which the thesis calls strong."));
  }
}
