package io.loadcast.features;

import java.time.DayOfWeek;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.util.FastMath;

/** Inputs from the clock and the calendar, at the target and at the load's lags. */
final class CalendarInputs {
  private CalendarInputs() {}

  static List<Input> of(SeriesState series) {
    FeatureSpec spec = series.spec();
    CalendarIndex clock = series.clock();
    List<Input> inputs = new ArrayList<>();
    inputs.add(new Input(Input.CALENDAR, "log of lead", (o, t) -> FastMath.log(t - o + 1.0)));
    if (spec.periods().day() > 1) {
      inputs.add(new Input(Input.CALENDAR, "lead", (o, t) -> t - o));
      addWaves(inputs, "day", Math.min(3, spec.periods().day() / 2), clock::timeOfDay);
    }
    if (spec.annual()) {
      addWaves(inputs, "year", 2, clock::timeOfYear);
    }
    if (spec.periods().fine()) {
      addDays(inputs, series, clock);
    }
    return inputs;
  }

  private static void addDays(List<Input> inputs, SeriesState series, CalendarIndex clock) {
    inputs.add(Input.flag("day off", (o, t) -> clock.isOff(t, 0)));
    inputs.add(Input.flag("last day off", (o, t) -> clock.isOff(series.daysBack(o, t, 0), 0)));
    inputs.add(Input.flag("next day off", (o, t) -> clock.isOff(t, 1)));
    if (!series.spec().periods().seasonal()) {
      return;
    }
    for (DayOfWeek weekday : DayOfWeek.values()) {
      String name = weekday.name().toLowerCase(Locale.ROOT);
      inputs.add(Input.flag(name, (o, t) -> clock.date(t).getDayOfWeek() == weekday));
    }
    inputs.add(Input.flag("holiday", (o, t) -> clock.isHoliday(t, 0)));
    inputs.add(Input.flag("bridge day", (o, t) -> clock.isBridge(t)));
    inputs.add(
        Input.flag(
            "holiday, last season", (o, t) -> clock.isLostWorkday(series.seasonsBack(o, t, 0), 0)));
    if (series.spec().annual()) {
      inputs.add(new Input(Input.CALENDAR, "special day", (o, t) -> series.special(t)));
      inputs.add(
          new Input(
              Input.CALENDAR,
              "special day, last day",
              (o, t) -> series.special(series.daysBack(o, t, 0))));
      inputs.add(Input.flag("year's end", (o, t) -> clock.isYearEnd(t)));
      inputs.add(Input.flag("year's end, at origin", (o, t) -> clock.isYearEnd(o - 1)));
    }
  }

  private static void addWaves(
      List<Input> inputs, String cycle, int count, IntToDoubleFunction phase) {
    for (int k = 1; k <= count; k++) {
      double turn = 2 * Math.PI * k;
      String wave = " " + k + " of " + cycle;
      inputs.add(
          new Input(
              Input.CALENDAR,
              "sine" + wave,
              (o, t) -> FastMath.sin(turn * phase.applyAsDouble(t))));
      inputs.add(
          new Input(
              Input.CALENDAR,
              "cosine" + wave,
              (o, t) -> FastMath.cos(turn * phase.applyAsDouble(t))));
    }
  }
}
