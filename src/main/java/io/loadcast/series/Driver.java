package io.loadcast.series;

import io.loadcast.core.InputException;
import io.loadcast.core.Internal;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A column that helps to explain the load, on the load's own grid. NaN is a missing value. The
 * values of a driver that is known ahead may run on past the last reading.
 */
public final class Driver {
  /** What a driver measures, which decides the inputs that are made from it. */
  public enum Kind {
    /** Air temperature, in any unit. */
    TEMPERATURE,
    /** Other weather: humidity, wind, cloud, sunshine, rain. */
    WEATHER,
    /** Non-zero on a holiday. */
    HOLIDAY,
    /** Anything else, such as a price, a production plan or another load. */
    OTHER;

    /** Whether it is a temperature or other weather. */
    @Internal
    public boolean isWeather() {
      return this == TEMPERATURE || this == WEATHER;
    }
  }

  private final String name;
  private final Kind kind;
  private final boolean knownAhead;
  private final double[] values;
  private final int from;
  private final int size;
  private final @Nullable Archive archive;

  private Driver(
      String name,
      Kind kind,
      boolean knownAhead,
      double[] values,
      int from,
      int size,
      @Nullable Archive archive) {
    this.name = name;
    this.kind = kind;
    this.knownAhead = knownAhead;
    this.values = values;
    this.from = from;
    this.size = size;
    this.archive = archive;
  }

  /** A driver whose future values can be had, as a weather forecast or a calendar gives them. */
  public static Driver knownAhead(String name, Kind kind, double[] values) {
    return new Driver(name, kind, true, checkedCopy(name, values), 0, values.length, null);
  }

  /** A driver that is known only up to a forecast's origin. */
  public static Driver past(String name, Kind kind, double[] values) {
    return new Driver(name, kind, false, checkedCopy(name, values), 0, values.length, null);
  }

  static double[] checkedCopy(String name, double[] values) {
    for (int i = 0; i < values.length; i++) {
      if (Double.isInfinite(values[i])) {
        throw new InputException(
            name + ", index " + i + ": the value is infinite. Use NaN for a missing value.");
      }
    }
    return values.clone();
  }

  /** The column's name. */
  public String name() {
    return name;
  }

  /** What it measures. */
  public Kind kind() {
    return kind;
  }

  /** Whether a model may use its values after the origin. */
  public boolean isKnownAhead() {
    return knownAhead;
  }

  /** The number of intervals that it spans, from the start of the series. */
  public int size() {
    return size;
  }

  /** The value in an interval, or NaN in a gap or outside the span. */
  public double value(int index) {
    return index >= 0 && index < size ? values[from + index] : Double.NaN;
  }

  /** A copy of the values. */
  public double[] values() {
    return Arrays.copyOfRange(values, from, from + size);
  }

  Driver slice(int start, int end) {
    int first = Math.min(start, size);
    return new Driver(
        name, kind, knownAhead, values, from + first, Math.min(end, size) - first, archive);
  }

  /** The same values under another name, as another kind of driver. */
  @Internal
  public Driver as(String newName, Kind newKind) {
    return new Driver(newName, newKind, knownAhead, values, from, size, archive);
  }

  /** The same values, to be used as far as they go. */
  @Internal
  public Driver asKnownAhead() {
    return new Driver(name, kind, true, values, from, size, archive);
  }

  /** The same values, no longer to be used after the origin. */
  @Internal
  public Driver asPast() {
    return new Driver(name, kind, false, values, from, size, archive);
  }

  /** The same driver with other values. */
  @Internal
  public Driver with(double[] others) {
    return new Driver(name, kind, knownAhead, others.clone(), 0, others.length, null);
  }

  /** Its forecasts by issue time, if it has any. */
  @Internal
  public Optional<Archive> archive() {
    return Optional.ofNullable(archive);
  }

  /** The same driver with its values from an archive, on a series's grid. */
  @Internal
  public Driver with(Archive forecasts, TimeGrid grid) {
    double[] latest = forecasts.latest(grid);
    return new Driver(name, kind, knownAhead, latest, 0, latest.length, forecasts);
  }
}
