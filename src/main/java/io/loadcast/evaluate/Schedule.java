package io.loadcast.evaluate;

import io.loadcast.core.InputException;
import io.loadcast.forecast.Delivery;
import io.loadcast.forecast.Horizon;
import io.loadcast.series.LoadSeries;
import io.loadcast.series.TimeGrid;
import java.time.LocalDate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * When each forecast of a backtest is issued, which readings have arrived by then, and what it is
 * for.
 *
 * @param delay how long after its interval a reading arrives, or null for at once
 */
record Schedule(Horizon horizon, @Nullable Horizon delay) {
  /** Whether forecasts are issued at a time of day. */
  boolean isDaily() {
    return horizon.isScheduled();
  }

  /** The forecast that is issued on a day. With no time of day, that is at its end. */
  Delivery issuedOn(LocalDate day, TimeGrid grid) {
    long issued =
        horizon
            .issueTime()
            .map(time -> time.on(day, grid.clock()))
            .orElseGet(() -> grid.clock().epochSecond(day.plusDays(1).atStartOfDay()));
    boolean whole = horizon.isTomorrow();
    int first = whole ? grid.ceiling(day.plusDays(1).atStartOfDay()) : grid.ceiling(issued);
    int end =
        whole ? grid.ceiling(day.plusDays(2).atStartOfDay()) : first + horizon.stepsOf(grid.step());
    return new Delivery(arrived(issued, grid), first, end, issued);
  }

  /** The forecast that is issued as its first interval starts. */
  Delivery startingAt(int first, TimeGrid grid) {
    long issued = grid.epochSecond(first);
    return new Delivery(arrived(issued, grid), first, first + horizon.stepsOf(grid.step()), issued);
  }

  private int arrived(long issued, TimeGrid grid) {
    return delay == null ? grid.floor(issued) : delay.before(issued, grid);
  }

  /** The forecasts from an index to the end of a series, so many steps apart. */
  Stream<Delivery> from(int first, int apart, LoadSeries series) {
    TimeGrid grid = series.grid();
    if (!isDaily()) {
      return IntStream.iterate(first, at -> at < series.size(), at -> at + apart)
          .mapToObj(at -> startingAt(at, grid));
    }
    if (grid.step().inDays() > 1) {
      throw new InputException(
          series.name()
              + ": Horizon.covering() and withIssueTime() test a daily run, and the data's step is "
              + grid.step()
              + ". Leave them out.");
    }
    LocalDate day = grid.localTime(first).toLocalDate().minusDays(1);
    while (issuedOn(day, grid).first() < first) {
      day = day.plusDays(1);
    }
    long days = Math.max(1, Math.round(apart * grid.step().inDays()));
    return Stream.iterate(day, one -> one.plusDays(days))
        .map(one -> issuedOn(one, grid))
        .takeWhile(one -> one.first() < series.size());
  }

  /** The forecast whose readings end at an index. */
  Delivery withOrigin(int origin, TimeGrid grid) {
    Stream<Delivery> later =
        isDaily()
            ? Stream.iterate(
                    grid.localTime(origin).toLocalDate().minusDays(1), day -> day.plusDays(1))
                .map(day -> issuedOn(day, grid))
            : Stream.iterate(origin, at -> at + 1).map(at -> startingAt(at, grid));
    return later.filter(one -> one.origin() >= origin).findFirst().orElseThrow();
  }
}
