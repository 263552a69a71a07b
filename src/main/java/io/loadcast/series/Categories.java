package io.loadcast.series;

import io.loadcast.core.Internal;
import io.loadcast.core.Listener;
import io.loadcast.core.Warning;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Drivers that are words. Each value of such a column is a driver of its own, named as in {@code
 * shift=double}, which is 1 where the column has that value and 0 where it has another.
 */
@Internal
public final class Categories {
  private Categories() {}

  public static String name(String column, String value) {
    return column + "=" + value;
  }

  /**
   * The start of the names of all the values of a driver's column; empty if it is not such a value.
   */
  private static String prefix(String name, Driver.Kind kind) {
    return kind == Driver.Kind.OTHER ? name.substring(0, name.indexOf('=') + 1) : "";
  }

  /**
   * The driver of one value, with 0 wherever its column has another; empty if there is no such
   * column.
   */
  public static Optional<Driver> among(String name, Driver.Kind kind, Collection<Driver> drivers) {
    String prefix = prefix(name, kind);
    List<Driver> column =
        drivers.stream()
            .filter(d -> !prefix.isEmpty() && prefix.equalsIgnoreCase(prefix(d.name(), d.kind())))
            .toList();
    double[] values = new double[column.stream().mapToInt(Driver::size).max().orElse(0)];
    Arrays.setAll(
        values, i -> column.stream().allMatch(d -> Double.isNaN(d.value(i))) ? Double.NaN : 0);
    column.stream()
        .filter(d -> d.name().equalsIgnoreCase(name))
        .forEach(
            own ->
                Arrays.setAll(values, i -> Double.isNaN(own.value(i)) ? values[i] : own.value(i)));
    return column.stream().findFirst().map(d -> d.as(name, kind).with(values));
  }

  /** The same drivers, with each value known wherever its column is, in whichever file. */
  public static List<Driver> completed(Collection<Driver> drivers) {
    return drivers.stream()
        .map(d -> d.archive().isPresent() ? d : among(d.name(), d.kind(), drivers).orElse(d))
        .toList();
  }

  /** Warns of the values between two indices that a model lacks, though it has their column. */
  public static void warnOfUnseen(
      LoadSeries series, List<String> trained, int from, int to, Listener listener) {
    for (Driver driver : series.drivers()) {
      String prefix = prefix(driver.name(), driver.kind());
      if (!prefix.isEmpty()
          && trained.stream().anyMatch(name -> name.startsWith(prefix))
          && !trained.contains(driver.name())) {
        IntStream.range(from, to)
            .filter(i -> driver.value(i) > 0)
            .findFirst()
            .ifPresent(
                i ->
                    listener.warning(
                        new Warning(
                            Warning.Code.UNSEEN_CATEGORY,
                            "At %s, %s, a value not seen in training, so the forecast there is a guess. Check its spelling, or train on a history that has it."
                                .formatted(
                                    series.grid().format(i),
                                    driver.name().replaceFirst("=", " is \"") + '"'))));
      }
    }
  }
}
