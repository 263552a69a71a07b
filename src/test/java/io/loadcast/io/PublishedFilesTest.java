package io.loadcast.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.loadcast.cli.Cli;
import io.loadcast.testing.SharedData;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PublishedFilesTest {
  private static final Path TAIPOWER = Path.of("datasets/taipower-monthly.csv");

  @Test
  void operatorsExportsLoseNothing() throws IOException {
    for (Map<String, String> expected :
        Cli.rows(Files.readString(SharedData.file("exports/expected.tsv")).replace('\t', ','))) {
      List<Object> args = new ArrayList<>(List.of("clean"));
      Stream.of(expected.get("files").split(" "))
          .forEach(name -> args.add(SharedData.file("exports/" + name)));
      args.addAll(SmallFilesTest.arguments(expected.get("options").replace('\'', '"')));
      List<String[]> rows =
          Cli.ok(args.toArray())
              .out()
              .lines()
              .skip(1)
              .map(line -> line.split(","))
              .filter(row -> row.length > 1)
              .toList();
      String name = expected.get("files");
      double sum = Double.parseDouble(expected.get("sum"));
      String[] peak =
          Collections.max(rows, Comparator.comparingDouble(row -> Double.parseDouble(row[1])));
      assertEquals(Integer.parseInt(expected.get("readings")), rows.size(), name);
      assertEquals(
          sum,
          rows.stream().mapToDouble(row -> Double.parseDouble(row[1])).sum(),
          1e-8 * sum,
          name);
      assertTrue(rows.get(0)[0].startsWith(expected.get("first")), name);
      assertTrue(peak[0].startsWith(expected.get("peak")), name);
      assertTrue(rows.get(rows.size() - 1)[0].startsWith(expected.get("last")), name);
    }
  }

  @Test
  void aTableSavedAgainGivesTheSameForecast(@TempDir Path folder) throws IOException {
    String text = Files.readString(TAIPOWER);
    Path wide =
        Files.writeString(
            folder.resolve("a.txt"), text.replace(',', '\t'), StandardCharsets.UTF_16);
    Path european =
        Files.writeString(
            folder.resolve("b.csv"),
            "Taipower, by month\n" + text.replace(',', ';').replace('.', ','));
    String expected = Cli.ok("forecast", TAIPOWER).out();
    assertEquals(expected, Cli.ok("forecast", wide).out());
    assertEquals(expected, Cli.ok("forecast", european).out());
  }
}
