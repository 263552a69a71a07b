package io.loadcast.models;

import io.loadcast.core.InputException;
import io.loadcast.io.cell.Cells;
import io.loadcast.series.Driver;
import io.loadcast.series.LoadSeries;
import io.loadcast.state.State;
import io.loadcast.text.Digits;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import java.util.Optional;

/** A driver as training saw it: its name, its kind, and the range of its values. */
record DriverSpec(String name, Driver.Kind kind, double least, double most) {
  /** A value this far outside the range, as a share of the range, is worth a warning. */
  private static final double MARGIN = 0.02;

  static DriverSpec of(Driver driver, int rows) {
    DoubleSummaryStatistics seen =
        Arrays.stream(driver.values()).limit(rows).filter(Double::isFinite).summaryStatistics();
    return new DriverSpec(driver.name(), driver.kind(), seen.getMin(), seen.getMax());
  }

  boolean varies() {
    return least < most;
  }

  /** This driver in newer data, with the spelling and the kind that it had in training. */
  Driver in(LoadSeries history) {
    return history
        .driver(name)
        .or(() -> history.drivers().stream().filter(this::isSpeltAlike).findFirst())
        .orElseThrow(() -> absentFrom(history))
        .as(name, kind);
  }

  private boolean isSpeltAlike(Driver other) {
    return Cells.key(other.name()).equals(Cells.key(name));
  }

  private InputException absentFrom(LoadSeries history) {
    return new InputException(
        history.name()
            + ": the model was trained with the column "
            + Cells.quoted(name)
            + ", which this data lacks. Add it, bring it in with --join, or, if it is there under"
            + " another name, rename it.");
  }

  /** A warning if the driver leaves the range of training within the horizon. */
  Optional<String> unseenValues(LoadSeries history, int horizon) {
    Driver driver = in(history);
    double worst = MARGIN * (most - least);
    int at = -1;
    for (int i = history.size(); i < history.size() + horizon && kind != Driver.Kind.HOLIDAY; i++) {
      double outside = Math.max(least - driver.value(i), driver.value(i) - most);
      if (outside > worst) {
        worst = outside;
        at = i;
      }
    }
    return at < 0
        ? Optional.empty()
        : Optional.of(
            String.format(
                Locale.ROOT,
                "%s reaches %s at %s, outside the %s to %s seen in training. The forecast there is an extrapolation.",
                name,
                Digits.text(driver.value(at)),
                history.grid().format(at),
                Digits.text(least),
                Digits.text(most)));
  }

  State state() {
    return State.builder()
        .put("name", name)
        .put("kind", kind)
        .put("least", least)
        .put("most", most)
        .build();
  }

  static DriverSpec restore(State state) {
    return new DriverSpec(
        state.text("name"),
        state.choice("kind", Driver.Kind.class),
        state.number("least"),
        state.number("most"));
  }
}
