package io.loadcast.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.loadcast.cli.Cli;
import io.loadcast.core.Listener;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ContainersTest {
  private static final String FIRST = "time,load\n2024-01-01,1\n2024-01-02,2\n";
  private static final String SECOND = "Load;Time\n2;02.01.2024\n3,5;03.01.2024\n";
  private static final String BOTH = FIRST + "2024-01-03,3.5\n";

  @TempDir Path folder;

  private Path file(byte[] bytes) throws IOException {
    return Files.write(Files.createTempFile(folder, "load", ".csv"), bytes);
  }

  private Path file(String text) throws IOException {
    return file(text.getBytes(UTF_8));
  }

  @ParameterizedTest
  @CsvSource({
    "Big5,日期,尖峰負載",
    "Big5,年月,售電",
    "GBK,日期,用电量",
    "Shift_JIS,年月日,実績(万kW)",
    "EUC-KR,날짜,전력수요",
    "windows-1252,Période,Énergie consommée",
    "windows-1252,Datum,Zähler (°)",
    "windows-1251,Дата,Нагрузка",
    "UTF-32,time,負載"
  })
  void namesSurviveTheirEncoding(String encoding, String time, String load) throws IOException {
    String text = FIRST.replace("time,load", time + "," + load);
    byte[] bytes = ((encoding.startsWith("UTF") ? "\uFEFF" : "") + text).getBytes(encoding);
    assertEquals(load, LoadFiles.read(file(bytes)).name());
  }

  @Test
  void aCodePageMayFirstShowLate() throws IOException {
    String early =
        IntStream.range(0, 4000)
            .mapToObj(i -> "Bern," + LocalDate.ofEpochDay(i) + ",1\n")
            .collect(Collectors.joining());
    Path file =
        file(
            ("series,time,load\n" + early + "Zürich,2024-01-01,1\nZürich,2024-01-02,2\n")
                .getBytes("windows-1252"));
    assertEquals(
        "Zürich",
        LoadFiles.readAll(List.of(file), ReadOptions.defaults(), Listener.SILENT)
            .series()
            .get(1)
            .name());
    Cli.refused("the text is not UTF-8", "clean", file, "--encoding", "utf-8");
  }

  @Test
  void severalFilesMakeOneSeriesInAnyOrder() throws IOException {
    assertEquals(BOTH, Cli.ok("clean", file(SECOND), file(FIRST)).out());
    Path other = file(FIRST.replace(",2\n", ",9\n"));
    Cli.refused("line 3 and " + other + ", line 3", "clean", file(FIRST), other);
  }

  @Test
  void aLaterFileMustHaveTheSameLoad() throws IOException {
    Cli.refused(
        "has no column \"demand\"",
        "clean",
        file(FIRST.replace("load", "demand")),
        file(FIRST.replace("load", "peak kW")));
  }

  @Test
  void archivesAreKnownByContent() throws IOException {
    byte[] zip =
        Packed.zip(
            Map.of(
                "a.csv",
                FIRST,
                "data/b.txt",
                SECOND,
                "README.txt",
                "Hello",
                "__MACOSX/._a.csv",
                "\0"));
    assertEquals(BOTH, Cli.ok("clean", file(zip)).out());
    assertEquals(FIRST, Cli.ok("clean", file(Packed.gzip(zip)), "--sheet", "a.csv").out());
  }

  @Test
  void standardInputIsADash() throws IOException {
    InputStream usual = System.in;
    try {
      System.setIn(new ByteArrayInputStream(Packed.gzip(FIRST.getBytes(UTF_8))));
      assertEquals(FIRST, Cli.ok("clean", "-").out());
    } finally {
      System.setIn(usual);
    }
  }

  @Test
  void damagedArchivesAreRefused() throws IOException {
    for (byte[] whole :
        List.of(Packed.gzip(FIRST.getBytes(UTF_8)), Packed.zip(Map.of("a.csv", FIRST)))) {
      Cli.refused("damaged", "clean", file(Arrays.copyOf(whole, whole.length - 6)));
    }
    Cli.refused(
        "not a sound xlsx", "clean", file(Packed.xlsx(false, "time,load\nd45292,1\nd45293,<")));
  }

  @Test
  void dateCellsAreDates() throws IOException {
    String hours = "time,load\n2024-01-01T22:00,1.234\n2024-01-01T23:00,2\n";
    assertEquals(
        hours,
        Cli.ok(
                "clean",
                file(Packed.xlsx(false, "a,b\nt45292.9166666667,1.234\nt45292.958333333,2")))
            .out());
    assertEquals(
        hours,
        Cli.ok(
                "clean",
                file(Packed.xlsx(false, "day,end,kW\nd45292,h0.9583333333,1.234\nd45292,h1,2")))
            .out());
    assertEquals(FIRST, Cli.ok("clean", file(Packed.xlsx(true, "a,b\nd43830,1\nd43831,2"))).out());
  }

  @Test
  void sheetsOfNotesArePassedOverAndLikeSheetsJoined() throws IOException {
    Path book =
        file(
            Packed.xlsx(
                false,
                "Read me first",
                FIRST,
                "time,load\nd45294,3.5",
                "time,price\nd45292,9\nd45293,9"));
    assertEquals(BOTH, Cli.ok("clean", book).out());
    assertEquals(FIRST, Cli.ok("clean", book, "--sheet", "sheet2").out());
    assertEquals(FIRST, Cli.ok("clean", book, "--sheet", "2").out());
    Cli.refused("Choose from: Sheet1, Sheet2", "clean", book, "--sheet", "Data");
  }

  @Test
  void whatIsNoTableIsRefused() throws IOException {
    Cli.refused("is empty", "clean", file(""));
    Cli.refused("is a folder", "clean", folder);
    Cli.refused("no such file", "clean", folder.resolve("absent.csv"));
    Cli.refused(
        "an xls workbook",
        "clean",
        file(new byte[] {(byte) 0xD0, (byte) 0xCF, 0x11, (byte) 0xE0, 0, 0}));
    byte[] noise = new byte[5000];
    new Random(1).nextBytes(noise);
    Cli.refused("is not text", "clean", file(noise));
  }

  @Test
  void limitsAreNamed() throws IOException {
    Cli.refused(
        "line 4: more than the limit of 1,048,576 characters",
        "clean",
        file(Packed.gzip((FIRST + "9".repeat(3 << 20)).getBytes(UTF_8))));
    Cli.refused("20,000 columns", "clean", file(FIRST + "1,".repeat(20_001)));
    byte[] nested = FIRST.getBytes(UTF_8);
    for (int depth = 0; depth < 4; depth++) {
      nested = Packed.gzip(nested);
    }
    Cli.refused("archives within each other", "clean", file(nested));
  }

  @Test
  void isoCellsAndPlainSerialNumbers() throws IOException {
    String expected = "time,load\n2024-01-01T00:00,1\n2024-01-01T12:00,2\n";
    for (byte[] book :
        List.of(
            Packed.xlsx(false, "time,load\niso2024-01-01T00:00:00,1\niso2024-01-01T12:00:00,2"),
            Packed.xlsx(true, "time,load\n43830,1\n43830.5,2"))) {
      assertEquals(expected, Cli.ok("clean", file(book)).out());
    }
  }
}
