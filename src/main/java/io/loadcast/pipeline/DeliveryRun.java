package io.loadcast.pipeline;

import io.loadcast.compute.Compute;
import io.loadcast.core.InputException;
import io.loadcast.core.Listener;
import io.loadcast.core.Messages;
import io.loadcast.core.Warning;
import io.loadcast.forecast.Basis;
import io.loadcast.forecast.Delivery;
import io.loadcast.forecast.Forecast;
import io.loadcast.series.LoadSeries;
import io.loadcast.series.TimeGrid;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One forecast, from what was known at its issue time to the end of what was asked for. Beyond the
 * model's horizon it goes on across a gap, as it would after missing readings.
 */
final class DeliveryRun {
  /** A series that is later than a week, and than so many horizons, has ended. */
  private static final int MOST_LATE_HORIZONS = 2;

  private final FittedModel model;
  private final LoadSeries given;
  private final Delivery delivery;
  private final LoadSeries history;
  private final TimeGrid grid;
  private final long commonEnd;

  DeliveryRun(FittedModel model, LoadSeries given, long commonEnd) {
    this.model = model;
    this.given = given;
    this.commonEnd = commonEnd;
    this.delivery = model.asked().on(given, commonEnd);
    this.history = delivery.known(given);
    this.grid = given.grid();
  }

  Forecast forecast(List<Double> levels) {
    int origin = delivery.origin();
    boolean scheduled = model.asked().isScheduled();
    int most = Math.max(history.step().stepsIn(7), MOST_LATE_HORIZONS * model.horizon());
    int late =
        scheduled || commonEnd <= grid.epochSecond(origin) ? 0 : grid.ceiling(commonEnd) - origin;
    late = late > most ? 0 : late;
    int end =
        late == 0
            ? delivery.end()
            : model.asked().on(history.padded(origin + late), commonEnd).end();
    int beyond = end - origin - model.horizon();
    if (scheduled && beyond > most) {
      throw new InputException(
          "%s: the readings end at %s, and the model reaches %d steps, far short of %s. Give newer readings, or train for this period."
              .formatted(
                  history.name(), grid.format(origin - 1), model.horizon(), grid.format(end - 1)));
    }
    Forecast whole = upTo(end, levels);
    Messages said = new Messages();
    if (late > 0) {
      said.warning(
          new Warning(
              Warning.Code.STALE_READINGS,
              "The readings end at %s, %d steps before the latest series, so it is forecast that much further to keep the total whole. Give its newer readings."
                  .formatted(grid.format(origin - 1), late)));
    } else if (scheduled && beyond > 0) {
      said.warning(
          new Warning(
              Warning.Code.STALE_READINGS,
              "The readings end at %s, so the last %d steps lie beyond the model's horizon, and are less sure. Give newer readings, or train for this period."
                  .formatted(grid.format(origin - 1), beyond)));
    }
    tellSchedule(said);
    long issued =
        model.asked().issueTime().isPresent() || !given.archives().isEmpty()
            ? delivery.issued()
            : Basis.UNKNOWN;
    return whole
        .with(said)
        .with(
            whole
                .basis()
                .scheduled(issued, scheduled ? grid.epochSecond(delivery.first()) : Basis.UNKNOWN));
  }

  private Forecast upTo(int end, List<Double> levels) {
    int origin = delivery.origin();
    int[] starts = IntStream.iterate(origin, at -> at < end, at -> at + model.horizon()).toArray();
    // The last part ends with the period, so that it asks for no weather beyond.
    starts[starts.length - 1] = Math.max(origin, end - model.horizon());
    List<Forecast> parts = new ArrayList<>();
    Pipeline.forecast(
        model,
        starts.length == 1 ? history : history.padded(starts[starts.length - 1]),
        starts,
        Math.min(model.horizon(), end - origin),
        levels,
        Compute.cpu().withThreads(1),
        (start, one) -> parts.add(one));
    Forecast whole = parts.get(0);
    for (int k = 1; k < starts.length; k++) {
      Forecast next = parts.get(k);
      whole = whole.first(whole.size(), next.slice(origin + whole.size() - starts[k], next.size()));
    }
    whole = whole.first(end - origin, null);
    return new Forecast(whole.grid(), whole.values(), whole.bands(), parts.get(0).messages())
        .with(whole.basis());
  }

  private void tellSchedule(Listener listener) {
    LocalDateTime issued = grid.clock().localTime(delivery.issued());
    String period =
        grid.format(delivery.first())
            + (delivery.end() - delivery.first() > 1
                ? " to " + grid.format(delivery.end() - 1)
                : "");
    if (model.asked().issueTime().isPresent()) {
      listener.notice(
          "Issued at %s for %s, from the readings up to %s."
              .formatted(issued, period, grid.format(delivery.origin() - 1)));
    } else if (model.asked().isTomorrow()) {
      listener.notice(
          "Tomorrow is taken as the day after the last reading: "
              + period
              + ". If the readings are late, pass withIssueTime(now), or a date and time.");
    }
    if (given.archives().stream()
        .flatMap(a -> a.issues().stream())
        .anyMatch(one -> one.issued() > delivery.issued())) {
      listener.notice(
          "Weather forecasts issued after "
              + issued
              + " are not used. To use them, pass a later withIssueTime(), such as now.");
    }
  }
}
