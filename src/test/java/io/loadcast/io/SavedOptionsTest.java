package io.loadcast.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.loadcast.core.Listener;
import io.loadcast.core.Warning;
import io.loadcast.io.ReadOptions.Decimal;
import io.loadcast.io.ReadOptions.Label;
import io.loadcast.series.LoadSeries;
import io.loadcast.state.State;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Synthetic files, read with the options that another file's reading saved. */
class SavedOptionsTest {
  private static final String EXPORT = "Stamp;MW\n04.07.2023 01:00;1,5\n04.07.2023 02:00;2,5\n";
  private static final String TIDY = "time,load\n2023-07-04T00:00,1.500\n2023-07-04T01:00,2.500\n";
  private static final ReadOptions ENDS = ReadOptions.defaults().withLabel(Label.END);

  private final List<Warning> warnings = new ArrayList<>();
  @TempDir private Path folder;

  private LoadData read(byte[] file, ReadOptions options) throws IOException {
    Listener listener =
        new Listener() {
          @Override
          public void warning(Warning warning) {
            warnings.add(warning);
          }
        };
    return LoadFiles.readAll(
        List.of(Files.write(folder.resolve("in.csv"), file)), options, listener);
  }

  private LoadData read(String text, ReadOptions options) throws IOException {
    return read(text.getBytes(StandardCharsets.UTF_8), options);
  }

  private ReadOptions saved(String text, ReadOptions options) throws IOException {
    return ReadOptions.restore(read(text, options).options().state())
        .overriddenBy(ReadOptions.defaults());
  }

  private void assertRead(String first, double load, int warned, LoadData data) {
    assertEquals(first, data.series().get(0).grid().format(0));
    assertEquals(load, data.series().get(0).load(0));
    assertEquals(warned, warnings.size(), warnings.toString());
    warnings.forEach(warning -> assertEquals(Warning.Code.SAVED_OPTIONS, warning.code()));
    warnings.clear();
  }

  @Test
  void theTidyFormIsNeitherShiftedNorRescaled() throws IOException {
    ReadOptions saved =
        saved(EXPORT, ENDS.withDecimal(Decimal.COMMA).withTime("Stamp").withTargets("MW"));
    assertRead("2023-07-04T00:00", 1.5, 0, read(EXPORT, saved));
    assertRead("2023-07-04T00:00", 1.5, 1, read(TIDY, saved));
    assertRead("2023-07-03T23:00", 1.5, 0, read(TIDY, saved.withLabel(Label.END)));
  }

  @Test
  void aReleasedZipSavedNoLayout() throws IOException {
    for (String target : List.of("MW", "load")) {
      State state =
          State.builder()
              .putTexts("label", List.of("end"))
              .putTexts("found_target", List.of(target))
              .build();
      LoadData data = read(TIDY, ReadOptions.restore(state).overriddenBy(ReadOptions.defaults()));
      assertRead(target.equals("MW") ? "2023-07-04T00:00" : "2023-07-03T23:00", 1.5, 1, data);
    }
  }

  @Test
  void aTidyTrainingFileIsToldFromItsCleanedCopy() throws IOException {
    String ends = "time,load\n2023-07-04T06:00,1\n2023-07-04T07:00,2\n";
    ReadOptions saved = saved(ends, ENDS);
    assertRead("2023-07-04T05:00", 1, 0, read(ends, saved));
    assertRead(
        "2023-07-04T05:00",
        1,
        1,
        read("time,load\n2023-07-04T05:00,1\n2023-07-04T06:00,2\n", saved));
    assertRead(
        "2023-07-09T00:00",
        1,
        0,
        read("time,load\n2023-07-09T01:00,1\n2023-07-09T02:00,2\n", saved));
  }

  @Test
  void anotherLayoutShowsItsOwnDatesAndLabel() throws IOException {
    ReadOptions saved = saved(EXPORT, ENDS.withDateFormat("dmy"));
    assertRead(
        "2023-07-14T00:00", 3, 1, read("When,MW\n07/14/2023 00:00,3\n07/14/2023 01:00,4\n", saved));
  }

  @Test
  void theCleanedCopyOfAWideFleetKeepsItsNames() throws IOException {
    ReadOptions saved =
        saved(
            "Day,a,b\n2023-07-04,1,2\n2023-07-05,3,4\n",
            ReadOptions.defaults().withTargets("a", "b"));
    LoadData data =
        read(
            "series,time,load\na,2023-07-04,1\na,2023-07-05,3\nb,2023-07-04,2\nb,2023-07-05,4\n",
            saved);
    assertEquals(List.of("a", "b"), data.series().stream().map(LoadSeries::name).toList());
  }

  @Test
  void aSavedEncodingAndSheetGiveWay() throws IOException {
    String text = "日期,負載\n2023-07-04,1\n2023-07-05,2\n";
    Charset big5 = Charset.forName("Big5");
    ReadOptions saved =
        read(text.getBytes(big5), ReadOptions.defaults().withEncoding(big5).withSheet("July"))
            .options();
    assertEquals("負載", read(text, saved).single().name());
    ByteArrayOutputStream zip = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(zip)) {
      out.putNextEntry(new ZipEntry("August.csv"));
      out.write(text.getBytes(big5));
    }
    assertRead("2023-07-04", 1, 1, read(zip.toByteArray(), saved));
  }

  @Test
  void anotherStepOrOffsetIsDoubted() throws IOException {
    String halves =
        "t,MW\n2023-07-04 00:00,1\n2023-07-04 00:30,2\n2023-07-04 01:00,3\n2023-07-04 01:30,4\n";
    ReadOptions saved =
        saved(
            halves,
            ReadOptions.defaults().withResampling("2h:sum").withZone(ZoneId.of("Europe/Paris")));
    assertRead(
        "2023-07-04T00:00+02:00",
        3,
        1,
        read("t,MW\n2023-07-04 00:00,1\n2023-07-04 01:00,2\n", saved));
    assertRead(
        "2023-07-04T06:00+02:00",
        1,
        1,
        read("t,MW\n2023-07-04T00:00-04:00,1\n2023-07-04T02:00-04:00,2\n", saved));
  }

  @Test
  void theOptionsAreListed() throws IOException {
    List<List<Object>> rows = saved(EXPORT, ENDS).describe().rows();
    assertTrue(rows.contains(List.of("label", "end", "given")), rows.toString());
    assertTrue(rows.contains(List.of("decimal", "comma", "found")), rows.toString());
  }
}
