package io.loadcast.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.loadcast.series.LoadSeries;
import io.loadcast.series.Step;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

class DialectPropertyTest {
  /**
   * Days shortly before clock changes of both kinds, on both sides of the world, and a leap day.
   */
  private static final List<String> STARTS =
      List.of(
          "2023-03-24T00:00+01:00[Europe/Berlin]",
          "2023-10-27T00:00+02:00[Europe/Berlin]",
          "2023-03-24T00:00Z[Europe/London]",
          "2023-10-27T00:00+01:00[Europe/London]",
          "2023-03-10T00:00-05:00[America/New_York]",
          "2023-11-03T00:00-04:00[America/New_York]",
          "2023-03-31T00:00+10:30[Australia/Adelaide]",
          "2023-09-29T00:00+09:30[Australia/Adelaide]",
          "2023-03-31T00:00-03:00[America/Santiago]",
          "2023-09-01T00:00-04:00[America/Santiago]",
          "2024-02-27T00:00+08:00[Asia/Taipei]");

  @Property(tries = 250, seed = "20020101", shrinking = ShrinkingMode.OFF)
  void aSeriesSurvivesAnyDialect(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    ZonedDateTime start = ZonedDateTime.parse(STARTS.get(random.nextInt(STARTS.size())));
    int minutes = List.of(15, 30, 60).get(random.nextInt(3));
    double[] load = new double[(4 + random.nextInt(2)) * 1440 / minutes];
    for (int i = 0; i < load.length; i++) {
      boolean gap = i > 0 && i < load.length - 1 && random.nextInt(30) == 0;
      load[i] = gap ? Double.NaN : (random.nextInt(3_000_000) - 100_000) / 100.0;
    }
    byte[] bytes = new Dialect(random).write(start, minutes, load);
    Path file = Files.write(Files.createTempFile("dialect", ".dat"), bytes);

    LoadSeries read = LoadFiles.read(file, ReadOptions.defaults().withZone(start.getZone()));

    // A file that fails is kept, and named.
    assertEquals(Step.minutes(minutes), read.step(), file.toString());
    assertEquals(start.toInstant(), read.grid().instant(0).orElseThrow(), file.toString());
    assertArrayEquals(load, read.loads(), file.toString());
    Files.delete(file);
  }
}
