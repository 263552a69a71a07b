package io.loadcast.testing;

import io.loadcast.io.output.CsvText;
import io.loadcast.series.Driver;
import io.loadcast.series.LoadSeries;
import io.loadcast.series.Step;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A made-up fleet's rows of daily load, as the lines of a CSV file. */
public final class Feeders {
  public static final String HEADER = "time,series,load,temperature";

  private Feeders() {}

  /** A series's days from {@code first} until {@code end}, and then a week of weather. */
  public static List<String> rows(String name, int first, int end) {
    LoadSeries series = Synthetic.load(Step.days(1), end, 7, name.hashCode());
    Driver weather = series.drivers().get(0);
    return IntStream.range(first, end + 7)
        .mapToObj(
            i ->
                String.join(
                    ",",
                    series.grid().format(i),
                    name,
                    CsvText.number(series.load(i)),
                    CsvText.number(weather.value(i))))
        .toList();
  }

  /** Three series of different lengths that end together, on 2018-07-19. */
  public static List<String> three() {
    List<String> rows = new ArrayList<>(rows("east", 0, 200));
    rows.addAll(rows("north", 30, 200));
    rows.addAll(rows("west", 10, 200));
    return rows;
  }

  /** Writes rows under the header. */
  @SafeVarargs
  public static Path write(Path file, List<String>... rows) {
    try {
      return Files.write(
          file,
          Stream.concat(Stream.of(HEADER), Arrays.stream(rows).flatMap(List::stream)).toList());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
