package io.loadcast.report;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.loadcast.core.Listener;
import io.loadcast.io.LoadFiles;
import io.loadcast.io.ReadOptions;
import io.loadcast.series.LoadSeries;
import io.loadcast.series.Step;
import io.loadcast.testing.Synthetic;
import io.loadcast.text.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InspectionTest {
  @TempDir Path folder;

  private Map<String, Table> inspect(LoadSeries series, double[] load) throws IOException {
    StringBuilder text = new StringBuilder("time,load,mirror\n");
    for (int i = 0; i < load.length; i++) {
      text.append(series.grid().format(i) + "," + load[i] + "," + -load[i] + "\n");
    }
    Path file = Files.writeString(folder.resolve("in.csv"), text);
    return Inspection.of(
            LoadFiles.readAll(List.of(file), ReadOptions.defaults(), Listener.SILENT), List.of())
        .stream()
        .collect(Collectors.toMap(Table::id, table -> table));
  }

  @ParameterizedTest
  @CsvSource({"15min,12000", "1h,4000", "1d,900", "1w,300", "1mo,200"})
  void faultsAreFoundWithTheirTimesAndNothingElse(String step, int count) throws IOException {
    LoadSeries series = Synthetic.load(Step.parse(step), count, 0, 1);
    double[] load = series.loads();
    assertEquals(Set.of("files", "columns", "summary"), inspect(series, load).keySet());
    int tenth = count / 10;
    Arrays.fill(load, tenth, tenth + 3, Double.NaN);
    Arrays.fill(load, 2 * tenth, 2 * tenth + 13, load[2 * tenth]);
    load[4 * tenth] *= 3;
    IntStream.range(7 * tenth + 5, count).forEach(i -> load[i] *= 2.5);

    Map<String, Table> tables = inspect(series, load);

    IntFunction<String> time = series.grid()::format;
    assertEquals(
        List.of(Table.row(time.apply(tenth), time.apply(tenth + 2), 3)), tables.get("gaps").rows());
    assertEquals(
        List.of(
            Table.row(time.apply(2 * tenth + 1), time.apply(2 * tenth + 12), "stuck-meter"),
            Table.row(time.apply(4 * tenth), time.apply(4 * tenth), "spike"),
            Table.row(time.apply(7 * tenth + 5), time.apply(7 * tenth + 5), "level-shift")),
        tables.get("suspects").rows().stream().map(row -> row.subList(0, 3)).toList());
    assertEquals(-1, (double) tables.get("columns").rows().get(2).get(2), 1e-9);
  }
}
