package io.loadcast.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.loadcast.cli.Cli;
import io.loadcast.series.LoadSeries;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The fixtures are synthetic, and were written by pyarrow with {@code parquet/write.py}. */
class ParquetTest {
  static final Path FIXTURES = Path.of("src/test/resources/io/loadcast/io/parquet");

  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource({
    "pandas,2024-03-30T00:00+01:00",
    "zstd-v2,2024-03-30T00:00",
    "gzip-int96,2024-03-30T00:00+00:00",
    "lz4-dates,2024-03-30",
    "plain-decimal,2024-03-30T00:00"
  })
  void whatPyarrowWritesIsRead(String name, String first) {
    LoadSeries series = LoadFiles.read(FIXTURES.resolve(name + ".parquet"));
    assertEquals(first, series.grid().format(0));
    assertArrayEquals(
        IntStream.range(0, 50)
            .mapToDouble(i -> i == 3 ? Double.NaN : (1001 + i % 7) / 1000.0)
            .toArray(),
        series.loads());
  }

  @Test
  void whatCleanWritesIsReadBack() throws IOException {
    LocalDateTime start = LocalDateTime.of(2024, 3, 1, 0, 0);
    // More rows than one group holds.
    String rows =
        IntStream.range(0, 70_000)
            .mapToObj(
                i ->
                    (i < 35_000 ? "a," : "é,")
                        + start.plusMinutes(i)
                        + "+01:00,"
                        + (i % 9 == 5 ? "" : i % 11 + ".125"))
            .collect(Collectors.joining("\n"));
    Path csv = Files.writeString(folder.resolve("in.csv"), "series,time,load\n" + rows);
    Path parquet = folder.resolve("out.parquet");
    Cli.ok("clean", csv, "--out", parquet);
    assertEquals(Cli.ok("clean", csv).out(), Cli.ok("clean", parquet, "--zone", "+01:00").out());
    Cli.refused("Parquet holds one table", "inspect", csv, "--out", parquet);
  }

  @Test
  void aDamagedFileIsRefusedInWords() throws IOException {
    byte[] whole = Files.readAllBytes(FIXTURES.resolve("pandas.parquet"));
    Cli.refused(
        "not a sound Parquet file",
        "clean",
        Files.write(folder.resolve("cut"), Arrays.copyOf(whole, whole.length / 2)));
  }
}
