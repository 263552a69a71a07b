package io.loadcast.io.assemble;

import io.loadcast.io.cell.Cells;
import io.loadcast.series.Driver;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Knows one quantity under the names that weather services give it, so that a forecast from one
 * service can continue the observations of another.
 */
final class WeatherNames {
  private static final List<Pattern> QUANTITIES =
      List.of(
          Pattern.compile("(temperature( 2 m)?( mean)?|(mean )?temp)( deg [cf])?"),
          Pattern.compile("(temperature( 2 m)? max|max temp)( deg [cf])?"),
          Pattern.compile("(temperature( 2 m)? min|min temp)( deg [cf])?"),
          Pattern.compile("dew ?point( 2 m| temp)?( deg [cf])?"),
          Pattern.compile("(relative ?)?humidity( 2 m)?( mean)?|rel hum"),
          Pattern.compile("cloud ?cover"),
          Pattern.compile("wind ?speed( 10 m)?( km h| m s| mp h| kn)?"),
          Pattern.compile("(shortwave )?radiation( w m 2)?"));

  private WeatherNames() {}

  private static String words(String name) {
    return Cells.words(name.replace("°", " deg "));
  }

  /**
   * The driver that these values continue: the same quantity, for mostly other times. Two stations
   * with the same times stay two drivers.
   */
  static Optional<Driver> continued(String name, double[] values, Collection<Driver> known) {
    return QUANTITIES.stream()
        .filter(quantity -> quantity.matcher(words(name)).matches())
        .flatMap(
            quantity ->
                known.stream().filter(driver -> quantity.matcher(words(driver.name())).matches()))
        .filter(
            driver -> {
              int size = Math.max(values.length, driver.size());
              IntPredicate given = i -> i < values.length && !Double.isNaN(values[i]);
              IntPredicate had = i -> !Double.isNaN(driver.value(i));
              return 2 * IntStream.range(0, size).filter(given.and(had)).count()
                  < IntStream.range(0, size).filter(given.or(had)).count();
            })
        .findFirst();
  }

  /** Puts values in the unit of another name. One that names no unit is taken as metric. */
  static void convert(double[] values, String from, String to) {
    double[] source = metric(words(from));
    double[] wanted = metric(words(to));
    if (!Arrays.equals(source, wanted)) {
      Arrays.setAll(
          values,
          i ->
              Math.rint(1000 * ((values[i] - source[0]) * source[1] / wanted[1] + wanted[0]))
                  / 1000);
    }
  }

  /** The zero of a name's unit, and its size in Celsius or in metres a second. */
  private static double[] metric(String words) {
    double size =
        words.endsWith("km h")
            ? 1 / 3.6
            : words.endsWith("mp h") ? 0.44704 : words.endsWith(" kn") ? 1.852 / 3.6 : 1;
    return words.endsWith("deg f") ? new double[] {32, 1 / 1.8} : new double[] {0, size};
  }
}
