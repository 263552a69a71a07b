package io.loadcast.io;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.loadcast.cli.Cli;
import io.loadcast.core.Listener;
import io.loadcast.series.LoadSeries;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The short cuts that long synthetic files take give what the long way does. */
class LongFilesTest {
  private static final LocalDateTime START = LocalDateTime.of(2024, 3, 25, 0, 0);

  @TempDir private Path folder;

  private Path file(String header, List<String> rows) throws IOException {
    return Files.writeString(
        Files.createTempFile(folder, "in", ".csv"), header + "\r\n" + String.join("\r\n", rows));
  }

  @Test
  void rowsInOrderAndUnquotedReadAsShuffledAndQuotedOnesDo() throws IOException {
    for (int seed = 0; seed < 24; seed++) {
      Random random = new Random(seed);
      int step = new int[] {5, 30, 60}[seed % 3];
      boolean offsets = seed % 4 > 1;
      List<String> rows = new ArrayList<>();
      for (int i = 0; i < 400; i++) {
        ZonedDateTime time =
            START.atZone(ZoneId.of(offsets ? "Europe/Paris" : "UTC")).plusMinutes((long) i * step);
        if (seed % 2 == 0 || random.nextInt(80) > 0) {
          rows.add(
              (offsets ? time.toOffsetDateTime() : time.toLocalDateTime())
                  + ","
                  + (random.nextInt(90) == 0 ? "" : random.nextInt(99))
                  + ","
                  + random.nextInt(9));
        }
      }
      Object[] options =
          Cli.words(
              List.of("--label start", "--label end", "--resample 2h:max", "--zone=-03:00")
                  .get(seed / 6));
      Function<Path, String> clean =
          file ->
              Cli.ok(Stream.concat(Stream.of("clean", file), Stream.of(options)).toArray()).out();
      String expected = clean.apply(file("time,load,temperature", rows));
      Collections.reverse(rows);
      assertEquals(expected, clean.apply(file("time,load,temperature", rows)), "seed " + seed);
      Collections.shuffle(rows, random);
      rows.replaceAll(
          row ->
              random.nextInt(50) > 0
                  ? row.replace('-', '/')
                  : '"' + row.replace(",", "\",\"") + '"');
      assertEquals(expected, clean.apply(file("time,load,temperature", rows)), "seed " + seed);
    }
  }

  @Test
  void aLineIsNamedRightlyAfterTheFirstQuote() throws IOException {
    Cli.refused(
        "line 5",
        "clean",
        file(
            "time,load",
            List.of("2024-01-01,1", "", "\"2024-01-02\",2", "2024-01-03,x", "2024-01-04,4")));
  }

  @Test
  void aGroupedFileIsHandedOnInParts() throws IOException {
    List<String> times =
        IntStream.range(0, 60_000).mapToObj(i -> START.plusMinutes(i) + "," + i % 7).toList();
    List<String> rows = new ArrayList<>();
    Stream.of("e", "d", "c", "b", "a")
        .forEach(name -> times.forEach(time -> rows.add(name + "," + time)));
    rows.add("z,2024-01-01,x");
    List<LoadSeries> given = new ArrayList<>();
    ReadOutcome outcome =
        LoadFiles.readEach(
            List.of(file("meter,time,load", rows)),
            ReadOptions.defaults(),
            Listener.SILENT,
            given::add);
    // The names are in order only within each part.
    assertEquals("bcdea", given.stream().map(LoadSeries::name).collect(Collectors.joining()));
    given.forEach(series -> assertEquals(60_000, series.readings()));
    assertEquals(Set.of("z"), outcome.failures().keySet());

    rows.add("e," + START.plusMinutes(60_000) + ",9");
    Map<String, LoadSeries> last = new HashMap<>();
    LoadFiles.readEach(
        List.of(file("meter,time,load", rows)),
        ReadOptions.defaults(),
        Listener.SILENT,
        series -> last.put(series.name(), series));
    assertEquals(5, last.size());
    assertEquals(9, last.get("e").load(60_000));
  }
}
