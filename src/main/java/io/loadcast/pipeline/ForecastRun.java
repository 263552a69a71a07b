package io.loadcast.pipeline;

import io.loadcast.calibrate.Calibration;
import io.loadcast.calibrate.PointForecast;
import io.loadcast.calibrate.ScoredOrigin;
import io.loadcast.compute.Compute;
import io.loadcast.compute.algebra.Vectors;
import io.loadcast.compute.parallel.OrderedResults;
import io.loadcast.compute.parallel.Parallel;
import io.loadcast.core.Listener;
import io.loadcast.core.Messages;
import io.loadcast.core.Warning;
import io.loadcast.forecast.Band;
import io.loadcast.forecast.Forecast;
import io.loadcast.forecast.RollingModel;
import io.loadcast.forecast.ShortHistoryException;
import io.loadcast.forecast.WeatherCourses;
import io.loadcast.pipeline.OriginBatches.Batch;
import io.loadcast.pipeline.OriginBatches.Origin;
import io.loadcast.screen.ScreenedDrivers;
import io.loadcast.series.Categories;
import io.loadcast.series.Driver;
import io.loadcast.series.LoadSeries;
import io.loadcast.tuning.Constant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/**
 * A fitted model's forecasts from origins of one series: screen, predict, blend, check and band. It
 * also forecasts from the days before each origin, back to the end of training, so that the bands
 * can follow those errors.
 */
final class ForecastRun {
  /** Without its past, the weather explains little, and errors are about this many times larger. */
  private static final double WITHOUT_PAST_WEATHER = 2.5;

  /** A blend on the scale of training, and the size of error to expect at each lead. */
  private record Made(PointForecast forecast, double[] sizes) {}

  /** What each variant made of a batch. */
  private record Predicted(
      Batch batch, List<Map<Integer, Made>> made, Map<Integer, ShortHistoryException> refused) {}

  private final FittedModel model;
  private final List<Variant> variants;
  private final List<Double> levels;
  private final ScreenedDrivers drivers;
  private final LoadSeries series;

  /** Errors count from here. A pooled model leans so little on one series that all of them do. */
  private final int trainedUntil;

  private final int steps;

  /** The series with the drivers that the model lacks, too. */
  private final LoadSeries read;

  private final List<NavigableMap<Integer, Made>> earlier = new ArrayList<>();

  /** The series has been conformed to the model's schema. */
  ForecastRun(FittedModel model, LoadSeries given, List<Double> levels) {
    this(model, given, given, levels, model.horizon());
  }

  /** Only the first so many steps will be used, so nothing is said of the rest. */
  ForecastRun(
      FittedModel model, LoadSeries read, LoadSeries given, List<Double> levels, int steps) {
    this.read = read;
    this.steps = steps;
    this.model = model;
    this.variants = model.variants();
    this.levels = levels;
    this.drivers = ScreenedDrivers.of(given, model.schema().drivers(), model.constants());
    this.series = drivers.series();
    this.trainedUntil = model.method().isPooled() ? 0 : model.provenance().end(series.grid());
    variants.forEach(unused -> earlier.add(new TreeMap<>()));
  }

  void run(int[] starts, Compute compute, RollingModel.Sink sink) {
    List<NavigableSet<Integer>> needed =
        Stream.<NavigableSet<Integer>>generate(TreeSet::new).limit(variants.size()).toList();
    for (int start : starts) {
      for (int variant : serving(start)) {
        needed.get(variant).add(start);
        Arrays.stream(recentOrigins(start)).forEach(needed.get(variant)::add);
      }
    }
    ForecastChecks checks = new ForecastChecks(model, drivers, steps);
    IntPredicate isAsked = index -> Arrays.binarySearch(starts, index) >= 0;
    predict(
        needed,
        isAsked,
        compute,
        predicted -> {
          ForecastBounds range = new ForecastBounds(model, predicted.batch.history());
          for (Origin origin : predicted.batch.origins()) {
            ShortHistoryException reason = predicted.refused.get(origin.index());
            if (isAsked.test(origin.index()) && reason != null) {
              sink.refuse(origin.index(), reason.whenForecasting());
            } else if (isAsked.test(origin.index())) {
              sink.accept(
                  origin.index(), forecast(origin, predicted.batch.history(), range, checks));
            }
          }
        });
  }

  /** The errors that one variant has made lately, up to the end of the series. */
  List<ScoredOrigin> recentErrors(int variant, Compute compute) {
    List<NavigableSet<Integer>> needed =
        Stream.<NavigableSet<Integer>>generate(TreeSet::new).limit(variants.size()).toList();
    Arrays.stream(recentOrigins(series.size())).forEach(needed.get(variant)::add);
    predict(needed, index -> false, compute, predicted -> {});
    double span =
        86_400
            * Math.max(1, series.step().inDays())
            * model.constants().get(Constant.ADAPTIVE_SPAN);
    return scores(variant, atEnd().history(), series.size()).stream()
        .filter(
            one ->
                one.scores().length > 0
                    && series.grid().epochSecond(series.size()) - one.start() <= span)
        .toList();
  }

  boolean isOnTrainingScale() {
    return atEnd().origins().get(0).factor() == 1;
  }

  /** The whole series as the model sees it. */
  Batch atEnd() {
    return new OriginBatches(model, drivers, new int[] {series.size()}, index -> false).next();
  }

  private int[] recentOrigins(int start) {
    return Origins.recent(series.grid(), start, trainedUntil, model.horizon(), model.constants());
  }

  /** The steps from a start that have the future weather which the first variant reads. */
  private int covered(int start) {
    return DriverChoice.stepsCovered(series.head(start), variants.get(0).ahead(), steps);
  }

  /** The variant for the first steps and, if the weather ends early, the one for the rest. */
  private int[] serving(int start) {
    int covered = covered(start);
    if (variants.size() == 1 || covered == steps) {
      return new int[] {0};
    }
    return covered == 0 ? new int[] {1} : new int[] {0, 1};
  }

  private void predict(
      List<NavigableSet<Integer>> needed,
      IntPredicate isAsked,
      Compute compute,
      Consumer<Predicted> each) {
    int[] all =
        needed.stream()
            .flatMap(Set::stream)
            .mapToInt(Integer::intValue)
            .distinct()
            .sorted()
            .toArray();
    try (OrderedResults<Predicted> results =
        Parallel.stream(
            compute,
            new OriginBatches(model, drivers, all, isAsked),
            (batch, share) -> predict(batch, needed))) {
      while (results.hasNext()) {
        Predicted predicted = results.next();
        int first = predicted.batch.origins().get(0).index();
        int span = series.step().stepsIn(1) * (model.constants().whole(Constant.ADAPTIVE_SPAN) + 1);
        for (int v = 0; v < variants.size(); v++) {
          earlier.get(v).headMap(first - span).clear();
          earlier.get(v).putAll(predicted.made.get(v));
        }
        each.accept(predicted);
      }
    }
  }

  private Predicted predict(Batch batch, List<NavigableSet<Integer>> needed) {
    Map<Integer, ShortHistoryException> refused = new HashMap<>();
    List<Map<Integer, Made>> all = new ArrayList<>();
    for (Variant variant : variants) {
      LoadSeries view = Variant.view(batch.history(), variant.ahead());
      int[] origins =
          batch.origins().stream()
              .mapToInt(Origin::index)
              .filter(needed.get(all.size())::contains)
              .toArray();
      Map<Integer, Made> made = new HashMap<>();
      Origins.each(origins, some -> variant.predictor().predict(view, some), refused::put)
          .forEach(
              (origin, members) -> {
                PointForecast blend = Variant.blend(variant.predictor(), members, view, origin);
                made.put(origin, new Made(blend, variant.calibration().sizes(blend)));
              });
      all.add(made);
    }
    return new Predicted(batch, all, refused);
  }

  private List<ScoredOrigin> scores(int variant, LoadSeries history, int start) {
    List<ScoredOrigin> scores = new ArrayList<>(variants.get(variant).recent());
    for (int origin : recentOrigins(start)) {
      Made made = earlier.get(variant).get(origin);
      if (made != null) {
        scores.add(
            variants
                .get(variant)
                .calibration()
                .scored(
                    made.forecast,
                    made.sizes,
                    lead -> history.load(origin + lead),
                    start - origin));
      }
    }
    return scores;
  }

  private Forecast forecast(
      Origin origin, LoadSeries history, ForecastBounds range, ForecastChecks checks) {
    int start = origin.index();
    int[] serving = serving(start);
    Messages messages = origin.messages();
    int covered = covered(start);
    WeatherScenarios scenarios = scenarios(history.head(start), origin, covered);
    checks.tell(
        origin, history.head(start), variants.get(serving[0]), covered, scenarios, messages);
    Categories.warnOfUnseen(
        read, series.drivers().stream().map(Driver::name).toList(), start, start + steps, messages);
    double widening = drivers.warnOfPast(start, messages) ? WITHOUT_PAST_WEATHER : 1;
    range.advanceTo(start, origin.factor());
    List<Forecast> parts = new ArrayList<>();
    for (int variant : serving) {
      Made made = Objects.requireNonNull(earlier.get(variant).get(start));
      Calibration calibration = variants.get(variant).calibration();
      PointForecast blend = made.forecast;
      double[] values = range.checked(blend, origin.idle(), messages);
      double[] unscaled = Arrays.stream(values).map(value -> value / origin.factor()).toArray();
      double[] sizes =
          Arrays.equals(unscaled, blend.values())
              ? made.sizes
              : calibration.sizes(
                  new PointForecast(
                      blend.grid(),
                      unscaled,
                      blend.signals(),
                      blend.unit(),
                      Double.isNaN(origin.idle()) ? blend.gap() : 0));
      sizes = Vectors.times(widening * origin.factor(), sizes);
      parts.add(
          range.bounded(
              calibration.banded(
                  blend.grid(), values, sizes, levels, scores(variant, history, start))));
    }
    Forecast whole = parts.size() == 1 ? parts.get(0) : parts.get(0).until(covered, parts.get(1));
    if (scenarios.exist()) {
      Forecast across = across(scenarios, origin, covered, range, widening, messages);
      return whole.until(covered, across).with(messages).with(across.basis());
    }
    double[] correlation =
        variants.get(serving[0]).calibration().correlation(errors(serving[0], history, start));
    return whole.with(messages).with(whole.basis().correlated(correlation));
  }

  /** There are none where the weather is given, or where no error is known to add to them. */
  private WeatherScenarios scenarios(LoadSeries history, Origin origin, int covered) {
    Variant informed = variants.get(0);
    boolean wanted =
        variants.size() > 1
            && covered < steps
            && Double.isNaN(origin.idle())
            && !informed.calibration().isEmpty();
    return new WeatherScenarios(
        history, wanted ? informed.ahead() : List.of(), model.horizon(), model.constants());
  }

  /** The forecast across weather scenarios, by the variant that reads the weather ahead. */
  private Forecast across(
      WeatherScenarios scenarios,
      Origin origin,
      int covered,
      ForecastBounds range,
      double widening,
      Messages messages) {
    Variant informed = variants.get(0);
    Calibration calibration = informed.calibration();
    List<Forecast> each = new ArrayList<>();
    scenarios
        .histories()
        .forEach(
            history -> {
              LoadSeries view = Variant.view(history, informed.ahead());
              PointForecast blend =
                  Variant.blend(
                      informed.predictor(),
                      informed.predictor().predict(view),
                      view,
                      origin.index());
              // One warning does for all the scenarios.
              boolean warned =
                  messages.warnings().stream()
                      .anyMatch(w -> w.code() == Warning.Code.IMPLAUSIBLE_FORECAST);
              each.add(
                  calibration.banded(
                      blend.grid(),
                      range.checked(blend, Double.NaN, warned ? Listener.SILENT : messages),
                      Vectors.times(widening * origin.factor(), calibration.sizes(blend)),
                      List.of(WeatherCourses.ERROR_LEVEL),
                      List.of()));
            });
    return range.bounded(
        WeatherCourses.across(
            each, covered, Band.checkedLevels(levels), range.floor(), model.overrides().highest()));
  }

  /** The errors of the recent forecasts that have been read in full, over their expected sizes. */
  private List<double[]> errors(int variant, LoadSeries history, int start) {
    List<double[]> all = new ArrayList<>();
    for (int origin : recentOrigins(start)) {
      Made made = earlier.get(variant).get(origin);
      if (made != null && origin + made.sizes.length <= start) {
        double[] values = made.forecast.values();
        double[] errors = new double[values.length];
        Arrays.setAll(errors, i -> (history.load(origin + i) - values[i]) / made.sizes[i]);
        all.add(errors);
      }
    }
    return all;
  }
}
