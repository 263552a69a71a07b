package io.loadcast.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.code_intelligence.jazzer.junit.FuzzTest;
import io.loadcast.core.InputException;
import io.loadcast.core.Listener;
import io.loadcast.io.cell.Cells;
import io.loadcast.io.cell.NumberText;
import io.loadcast.io.cell.Stamp;
import io.loadcast.io.cell.TimeText;
import io.loadcast.report.Inspection;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Whatever a cell or a file holds, it is read or it is refused in words.
 *
 * <p>Jazzer searches with {@code JAZZER_FUZZ=1 mvn test -Dquick -Dtest=ReaderFuzzTest#anyCell}, or
 * any other method whose name starts so. The seeded tests run in every build.
 */
class ReaderFuzzTest {
  private static final Pattern JAVA_NUMBER = Pattern.compile("-?\\d{1,25}(\\.\\d{1,25})?");
  private static final String SPARE = "0123456789,;.:-+/ \n\n\"TZe";

  @MethodSource("cells")
  @FuzzTest(maxDuration = "15s")
  @EnabledIfEnvironmentVariable(named = "JAZZER_FUZZ", matches = "1")
  void anyCell(byte[] bytes) {
    checkCell(bytes == null ? "" : new String(bytes, UTF_8));
  }

  @MethodSource("files")
  @FuzzTest(maxDuration = "2m")
  @EnabledIfEnvironmentVariable(named = "JAZZER_FUZZ", matches = "1")
  void anyFile(byte[] bytes) throws IOException {
    checkFile(bytes == null ? new byte[0] : bytes);
  }

  @MethodSource("weather")
  @FuzzTest(maxDuration = "1m")
  @EnabledIfEnvironmentVariable(named = "JAZZER_FUZZ", matches = "1")
  void anyWeather(byte[] bytes) throws IOException {
    checkWeather(bytes == null ? new byte[0] : bytes);
  }

  @MethodSource("markup")
  @FuzzTest(maxDuration = "1m")
  @EnabledIfEnvironmentVariable(named = "JAZZER_FUZZ", matches = "1")
  void anyMarkup(byte[] bytes) throws IOException {
    checkFile(bytes == null ? new byte[0] : bytes);
  }

  @MethodSource("parquet")
  @FuzzTest(maxDuration = "1m")
  @EnabledIfEnvironmentVariable(named = "JAZZER_FUZZ", matches = "1")
  void anyParquet(byte[] bytes) throws IOException {
    checkFile(bytes == null ? new byte[0] : bytes);
  }

  @Test
  void weatherAndParquetWithAFewBytesChanged() throws IOException {
    List<byte[]> files = Stream.concat(weather(), parquet()).toList();
    Random random = new Random(Long.getLong("seed", 1));
    for (int i = 0; i < Integer.getInteger("tries", 250); i++) {
      byte[] bytes = files.get(i % files.size()).clone();
      boolean text = bytes[0] != 'P';
      for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
        bytes[random.nextInt(bytes.length)] =
            (byte) (text ? SPARE.charAt(random.nextInt(SPARE.length())) : random.nextInt());
      }
      try {
        if (text) {
          checkWeather(bytes);
        } else {
          checkFile(bytes);
        }
      } catch (RuntimeException e) {
        throw new AssertionError(text ? new String(bytes, UTF_8) : "try " + i, e);
      }
    }
  }

  @Test
  void smallFilesWithAFewCharactersChanged() throws IOException {
    List<SmallFilesTest.Case> cases = SmallFilesTest.cases();
    Random random = new Random(Long.getLong("seed", 1));
    for (int i = 0; i < Integer.getInteger("tries", 250); i++) {
      StringBuilder text = new StringBuilder(cases.get(i % cases.size()).file());
      for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
        int at = random.nextInt(text.length());
        String added =
            random.nextInt(4) == 0 ? "" : "" + SPARE.charAt(random.nextInt(SPARE.length()));
        text.replace(at, at + random.nextInt(2), added);
      }
      try {
        Pattern.compile("[,;\n]").splitAsStream(text).forEach(ReaderFuzzTest::checkCell);
        checkFile(text.toString().getBytes(UTF_8));
      } catch (RuntimeException e) {
        throw new AssertionError(text.toString(), e);
      }
    }
  }

  static Stream<byte[]> cells() {
    return Stream.of(
            "2024-01-31T18:30:00.5+01:00",
            "Jan 31, 2024 6:30 PM",
            "2024-W05-3",
            "1706725800",
            "31.01.2024 18:30 - 19:00",
            "(1.234,5 kWh)",
            "۱۲٫۵e3")
        .map(cell -> cell.getBytes(UTF_8));
  }

  static Stream<byte[]> files() throws IOException {
    return SmallFilesTest.cases().stream().map(example -> example.file().getBytes(UTF_8));
  }

  static Stream<byte[]> weather() {
    return WeatherFilesTest.files().stream().map(text -> text.getBytes(UTF_8));
  }

  static Stream<byte[]> markup() throws IOException {
    return files().filter(bytes -> bytes.length > 0 && "<[{".indexOf(bytes[0]) >= 0);
  }

  static Stream<byte[]> parquet() throws IOException {
    List<byte[]> files = new ArrayList<>();
    for (String name : List.of("pandas", "zstd-v2", "gzip-int96", "lz4-dates", "plain-decimal")) {
      files.add(Files.readAllBytes(ParquetTest.FIXTURES.resolve(name + ".parquet")));
    }
    return files.stream();
  }

  private static void checkWeather(byte[] bytes) throws IOException {
    Path load = Files.writeString(Files.createTempFile("fuzz", ".csv"), WeatherFilesTest.LOAD);
    Path weather = Files.write(Files.createTempFile("fuzz", ".csv"), bytes);
    try {
      LoadFiles.read(
          load, ReadOptions.defaults().withZone(ZoneId.of("Europe/Berlin")).withJoin(weather));
    } catch (InputException refused) {
      assertTrue(refused.getMessage().endsWith("."), refused.getMessage());
    } finally {
      Files.delete(load);
      Files.delete(weather);
    }
  }

  private static void checkCell(String text) {
    String cell = Cells.trimmed(text);
    NumberText number = new NumberText();
    assertEquals(number.read(cell).isNumber(), Double.isFinite(number.value()), cell);
    if (JAVA_NUMBER.matcher(cell).matches()) {
      assertEquals(Double.parseDouble(cell), number.value(), 0, cell);
    }
    Stamp stamp = new Stamp();
    for (boolean variant : new boolean[] {false, true}) {
      if (new TimeText(variant, variant).read(cell, stamp)) {
        assertTrue(stamp.hasDate() || stamp.hasClock(), cell);
        assertTrue(!stamp.hasClock() || (stamp.clock >= 0 && stamp.clock <= 25 * 3600), cell);
        assertTrue(stamp.offset == Stamp.ABSENT || Math.abs(stamp.offset) <= 18 * 3600, cell);
        assertTrue(!stamp.hasDate() || (stamp.day >= 1 && stamp.day <= 31), cell);
      }
    }
  }

  private static void checkFile(byte[] bytes) throws IOException {
    Path file = Files.write(Files.createTempFile("fuzz", ".csv"), bytes);
    ReadOptions zoned = ReadOptions.defaults().withZone(ZoneId.of("Europe/Madrid"));
    try {
      for (ReadOptions options :
          List.of(
              ReadOptions.defaults(),
              zoned,
              zoned.withResampling("1d:max").withJoin(file),
              zoned.withRegister(true).withNet().withResampling("1d:sum"))) {
        try {
          Inspection.of(LoadFiles.readAll(List.of(file), options, Listener.SILENT), List.of());
        } catch (InputException refused) {
          assertTrue(refused.getMessage().endsWith("."), refused.getMessage());
        }
      }
    } finally {
      Files.delete(file);
    }
  }
}
