package io.loadcast.fleet;

import io.loadcast.core.Internal;
import io.loadcast.core.Listener;
import io.loadcast.forecast.Band;
import io.loadcast.forecast.Basis;
import io.loadcast.forecast.Forecast;
import io.loadcast.pipeline.FittedModel;
import io.loadcast.pipeline.Pipeline;
import io.loadcast.reconcile.PastErrors;
import io.loadcast.reconcile.Position;
import io.loadcast.series.LoadSeries;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;

/**
 * One series's forecast, and what it came from.
 *
 * @param history from another machine, only its end
 * @param model absent for a sum, after MinT, and where another machine had no call to send it
 * @param errors what a total needs to calibrate its bands
 * @param madeBy the model's name, and what else was done
 */
@Internal
public record SeriesForecast(
    LoadSeries history,
    Optional<FittedModel> model,
    Forecast forecast,
    PastErrors errors,
    Position position,
    String madeBy) {
  /** How much of a history is kept with a forecast that waits or travels: enough for a chart. */
  private static final int HORIZONS_OF_HISTORY = 14;

  private static final int SEASONS_OF_HISTORY = 5;

  /** Takes a model's forecast, and tells the listener what its reader should know. */
  static SeriesForecast of(
      LoadSeries history, FittedModel model, Forecast forecast, boolean toSum, Listener listener) {
    forecast.messages().tell(listener);
    LoadSeries read = history.head(history.grid().ceiling(forecast.grid().epochSecond(0)));
    return new SeriesForecast(
        read,
        Optional.of(model),
        forecast,
        Pipeline.pastErrors(model, read, toSum),
        Position.SERIES,
        model.name());
  }

  /** The names of the columns that hold a forecast and its bands. */
  public static List<String> figures(List<Double> levels) {
    List<String> columns = new ArrayList<>(List.of("forecast"));
    for (double level : levels) {
      columns.add("lower_" + Band.label(level));
      columns.add("upper_" + Band.label(level));
    }
    return columns;
  }

  /** The values of those columns at one step. */
  public static List<Double> figures(Forecast forecast, int index) {
    List<Double> values = new ArrayList<>(List.of(forecast.value(index)));
    for (Band band : forecast.bands()) {
      values.add(band.lower(index));
      values.add(band.upper(index));
    }
    return values;
  }

  /** A copy of the end of its history. */
  public LoadSeries recentHistory() {
    LoadSeries recent =
        history.tail(
            Math.max(
                HORIZONS_OF_HISTORY * forecast.size(),
                SEASONS_OF_HISTORY * history.step().season()));
    return recent
        .withLoad(recent.loads())
        .withDrivers(recent.drivers().stream().map(d -> d.with(d.values())).toList());
  }

  SeriesForecast at(Position place) {
    return new SeriesForecast(history, model, forecast, errors, place, madeBy);
  }

  SeriesForecast with(PastErrors others) {
    return new SeriesForecast(history, model, forecast, others, position, madeBy);
  }

  /** Only what its output needs. */
  SeriesForecast lightened() {
    return new SeriesForecast(
        recentHistory(), Optional.empty(), forecast, PastErrors.NONE, position, madeBy);
  }

  SeriesForecast reconciled(Forecast moved) {
    return new SeriesForecast(
        history, model, moved, errors, position, madeBy + ", reconciled by MinT");
  }

  public boolean isTotal() {
    return position.equals(Position.TOTAL);
  }

  /** The series's name. */
  public String name() {
    return history.name();
  }

  /**
   * Hands on each forecast, and gives a sum the issue time and the period of the series before it.
   */
  public static Consumer<SeriesForecast> scheduled(Consumer<SeriesForecast> each) {
    AtomicReference<Basis> last = new AtomicReference<>(Basis.NONE);
    return one -> {
      Basis basis =
          Objects.requireNonNull(
              last.updateAndGet(old -> one.position.isSum() ? old : one.forecast.basis()));
      each.accept(
          new SeriesForecast(
              one.history,
              one.model,
              one.forecast.with(one.forecast.basis().scheduled(basis.issued(), basis.delivery())),
              one.errors,
              one.position,
              one.madeBy));
    };
  }
}
