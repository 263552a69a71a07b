package io.loadcast.screen;

import io.loadcast.core.Internal;
import io.loadcast.core.Listener;
import io.loadcast.core.Warning;
import io.loadcast.series.Driver;
import io.loadcast.series.LoadSeries;
import java.time.LocalDate;
import java.util.List;

/** Checks that the holidays given reach as far as a forecast. */
@Internal
public final class HolidayCover {
  /** A movable feast may fall this many days from its date of the year before. */
  private static final int MOVES_DAYS = 15;

  private final LoadSeries series;
  private final LocalDate last;
  private final LocalDate firstMissed;

  /** Works out the first day on which a holiday is overdue. */
  public HolidayCover(LoadSeries series) {
    this.series = series;
    List<LocalDate> days = series.calendar().holidays().stream().sorted().toList();
    last = days.isEmpty() ? LocalDate.MAX : days.get(days.size() - 1);
    // A list of under a year shows neither how often holidays come nor which come again.
    LocalDate due = days.isEmpty() ? LocalDate.MAX : last.plusYears(1).minusDays(MOVES_DAYS);
    for (LocalDate day : days) {
      LocalDate again = day.plusYears(1);
      boolean missed = again.getYear() > last.getYear() || again.isAfter(last.plusDays(MOVES_DAYS));
      due = missed && again.isBefore(due) ? again : due;
    }
    firstMissed = due;
  }

  /** Says what a forecast from an origin does not know of its holidays. */
  public void warn(int origin, int horizon, Listener listener) {
    LocalDate end = series.grid().localTime(origin + horizon - 1).toLocalDate();
    List<Driver> columns =
        series.drivers().stream().filter(d -> d.kind() == Driver.Kind.HOLIDAY).toList();
    boolean flagged = columns.stream().anyMatch(d -> !Double.isNaN(d.value(origin + horizon - 1)));
    if (!end.isBefore(firstMissed) && !flagged && series.step().inDays() <= 7) {
      listener.warning(
          new Warning(
              Warning.Code.HOLIDAYS_END,
              "The list of holidays ends on %s, and the forecast runs to %s, so any later holiday is taken for a working day. Give a longer list with withHolidays()."
                  .formatted(last, end)));
    }
    for (Driver column : columns) {
      if (series.calendar().holidays().isEmpty() && Double.isNaN(column.value(origin))) {
        listener.notice(
            column.name()
                + " has no future values, so holidays are taken to fall as in earlier years."
                + " Pass withHolidays(), or add future rows, to be sure of them.");
      }
    }
  }
}
