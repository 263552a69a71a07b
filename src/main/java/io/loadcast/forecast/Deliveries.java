package io.loadcast.forecast;

import io.loadcast.core.InputException;
import io.loadcast.series.LoadSeries;
import io.loadcast.series.Period;
import io.loadcast.series.TimeGrid;
import java.time.LocalDate;

/** Places a horizon on a series: finds the issue time, and from it the intervals to deliver. */
final class Deliveries {
  private Deliveries() {}

  static Delivery of(Horizon horizon, LoadSeries series, long fleetEnd) {
    TimeGrid grid = series.grid();
    if (!horizon.isScheduled()) {
      int size = series.size();
      return new Delivery(
          size, size, horizon.endFrom(grid, size), Math.max(fleetEnd, grid.epochSecond(size)));
    }
    long readingsEnd = Math.max(fleetEnd, grid.epochSecond(series.size()));
    long issued =
        horizon.issueTime().map(time -> time.near(readingsEnd, grid.clock())).orElse(readingsEnd);
    int origin = Math.min(series.size(), grid.floor(issued));
    if (origin < 1) {
      throw new InputException(
          "%s: withIssueTime(%s) is before the first reading, at %s. Give a later time."
              .formatted(series.name(), grid.clock().localTime(issued), grid.format(0)));
    }
    if (horizon.period().isEmpty()) {
      int first = grid.ceiling(issued);
      return checked(new Delivery(origin, first, horizon.endFrom(grid, first), issued));
    }
    // The midnight at which a day's last reading ends still belongs to that day.
    LocalDate today =
        grid.clock().localTime(issued - (horizon.issueTime().isPresent() ? 0 : 1)).toLocalDate();
    Period period =
        Period.parse(horizon.isTomorrow() ? today.plusDays(1).toString() : horizon.period());
    String asked = series.name() + ": Horizon.covering(" + horizon.period() + ")";
    if (period.to(grid) <= period.from(grid)
        || (horizon.isTomorrow() && grid.step().inDays() > 1)) {
      throw new InputException(
          asked
              + " is shorter than the data's step of "
              + grid.step()
              + ". Name a longer period, such as 2025-01..2025-06.");
    }
    if (period.to(grid) <= origin) {
      throw new InputException(
          "%s is past: the readings run to %s. Name a later period or, to forecast it as it stood then, pass withIssueTime(DATE_AND_TIME)."
              .formatted(asked, grid.format(origin - 1)));
    }
    return checked(
        new Delivery(origin, Math.max(origin, period.from(grid)), period.to(grid), issued));
  }

  private static Delivery checked(Delivery delivery) {
    Horizon.steps(delivery.steps());
    return delivery;
  }
}
