package io.loadcast.methods.som;

import io.loadcast.series.DayTypes;
import io.loadcast.series.Driver;
import io.loadcast.series.LoadSeries;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * What the maps see of a history: each day's peak and the temperature at that time, standardised
 * within their year so that growth does not set the years apart. A longer step counts as a day.
 *
 * @param points the peak, then the temperature if there is one
 */
record PeakDays(List<LocalDate> dates, List<DayKind> kinds, double[][] points) {
  private static final int YEAR = 365;

  static PeakDays of(LoadSeries history) {
    List<LocalDate> dates = new ArrayList<>();
    List<Integer> peaks = new ArrayList<>();
    for (int i = 0; i < history.size(); i++) {
      if (Double.isNaN(history.load(i))) {
        continue;
      }
      LocalDate date = history.grid().localTime(i).toLocalDate();
      int last = dates.size() - 1;
      if (last < 0 || date.isAfter(dates.get(last))) {
        dates.add(date);
        peaks.add(i);
      } else if (history.load(i) > history.load(peaks.get(last))) {
        peaks.set(last, i);
      }
    }
    List<double[]> columns = new ArrayList<>();
    columns.add(byYear(dates, peaks.stream().mapToDouble(history::load).toArray()));
    temperature(history)
        .ifPresent(t -> columns.add(byYear(dates, peaks.stream().mapToDouble(t::value).toArray())));
    DayTypes types = DayTypes.of(history);
    return new PeakDays(
        dates,
        dates.stream().map(date -> DayKind.of(history, types, date)).toList(),
        IntStream.range(0, dates.size())
            .mapToObj(day -> columns.stream().mapToDouble(column -> column[day]).toArray())
            .toArray(double[][]::new));
  }

  int size() {
    return points.length;
  }

  private static Optional<Driver> temperature(LoadSeries history) {
    return history.drivers().stream().filter(d -> d.kind() == Driver.Kind.TEMPERATURE).findFirst();
  }

  /**
   * Years are counted back from the end. What is left over at the start is judged by the first 365
   * days, since part of a year would call its own season average. A missing value becomes 0.
   */
  static double[] byYear(List<LocalDate> dates, double[] values) {
    double[] standard = new double[values.length];
    long[] days = dates.stream().mapToLong(LocalDate::toEpochDay).toArray();
    for (int end = days.length; end > 0; ) {
      long first = Math.max(days[0], days[end - 1] - YEAR + 1);
      int start = ceiling(days, first);
      double[] year =
          Arrays.stream(values, start, ceiling(days, first + YEAR))
              .filter(Double::isFinite)
              .toArray();
      double mean = Arrays.stream(year).average().orElse(0);
      double deviation =
          Math.sqrt(Arrays.stream(year).map(v -> (v - mean) * (v - mean)).average().orElse(0));
      for (int i = start; i < end; i++) {
        boolean varies = deviation > 1e-12 * Math.abs(mean);
        standard[i] = varies && !Double.isNaN(values[i]) ? (values[i] - mean) / deviation : 0;
      }
      end = start;
    }
    return standard;
  }

  private static int ceiling(long[] sorted, long value) {
    int found = Arrays.binarySearch(sorted, value);
    return found >= 0 ? found : -found - 1;
  }
}
