package io.loadcast.io.option;

import io.loadcast.core.InputException;
import io.loadcast.core.Internal;
import io.loadcast.series.Step;
import io.loadcast.text.Names;
import java.util.List;
import java.util.Locale;

/** A coarser step, and how the readings within each of its intervals become one. */
@Internal
public record Resampling(Step step, Statistic statistic) {
  /** What is taken of the readings. */
  public enum Statistic {
    MEAN,
    SUM,
    MAX,
    MIN
  }

  private static final List<String> NAMES = List.of("mean", "sum", "max", "min");

  /** Reads {@code 1d:max}. The statistic is never assumed: power wants a mean, energy a sum. */
  public static Resampling parse(String text) {
    String[] parts = text.toLowerCase(Locale.ROOT).split(":", -1);
    if (parts.length != 2) {
      throw new InputException(
          "withResampling("
              + text
              + "): give a step and a statistic, as in 1h:mean, 1mo:sum or 1d:max.");
    }
    int statistic = NAMES.indexOf(parts[1].strip());
    if (statistic < 0) {
      throw new InputException(
          "withResampling(" + text + "): no such statistic. " + Names.choices(parts[1], NAMES));
    }
    return new Resampling(
        InputException.at("withResampling()", () -> Step.parse(parts[0])),
        Statistic.values()[statistic]);
  }

  @Override
  public String toString() {
    return step + ":" + statistic.name().toLowerCase(Locale.ROOT);
  }
}
