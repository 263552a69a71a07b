package io.loadcast.forecast;

import io.loadcast.core.InputException;
import io.loadcast.core.Internal;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;

/** A prediction interval for each step of a forecast. Its bounds are NaN if it is uncalibrated. */
public final class Band {
  private final double level;
  private final double[] lower;
  private final double[] upper;

  @Internal
  public Band(double level, double[] lower, double[] upper) {
    this.level = level;
    this.lower = lower.clone();
    this.upper = upper.clone();
  }

  /** A band for each level, from the lower and then the upper bounds of each. */
  static List<Band> all(List<Double> levels, double[][] bounds) {
    return IntStream.range(0, levels.size())
        .mapToObj(b -> new Band(levels.get(b), bounds[2 * b], bounds[2 * b + 1]))
        .toList();
  }

  /** The levels in rising order, each once, after checking that each is a percentage. */
  @Internal
  public static List<Double> checkedLevels(List<Double> levels) {
    for (double level : levels) {
      if (!(level >= 1 && level < 100)) {
        throw new InputException(
            "A band's level of "
                + level
                + " is not possible. Give percentages from 1 to under 100, such as 80,95.");
      }
    }
    return levels.stream().distinct().sorted().toList();
  }

  /** A level as it stands in a column's name: {@code 80} or {@code 99.5}. */
  @Internal
  public static String label(double level) {
    return BigDecimal.valueOf(level).stripTrailingZeros().toPlainString();
  }

  /** The share of outcomes that the band should hold, in percent. */
  public double level() {
    return level;
  }

  /** The lower bound at an index of the forecast. */
  public double lower(int index) {
    return lower[index];
  }

  /** The upper bound at an index of the forecast. */
  public double upper(int index) {
    return upper[index];
  }
}
