package io.loadcast.io.cell;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.loadcast.io.cell.NumberText.Form;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CellTextTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      12|PLAIN|12
      -0.5|POINT|-0.5
      .5|POINT|0.5
      +3,25|COMMA|3.25
      0,123|COMMA|0.123
      1234.567|POINT|1234.567
      1.234|POINT_OR_THOUSANDS|1.234
      -12,345|COMMA_OR_THOUSANDS|-12.345
      1,234,567|POINT|1234567
      12,34,567.5|POINT|1234567.5
      1.234,5|COMMA|1234.5
      1 234 567|PLAIN|1234567
      1\u202f234,5|COMMA|1234.5
      1'234.5|POINT|1234.5
      1.234E+07|POINT|12340000
      1,5e-3|COMMA|0.0015
      (12.5)|POINT|-12.5
      12.5-|POINT|-12.5
      −7|PLAIN|-7
      １２．５|POINT|12.5
      ١٢٣|PLAIN|123
      12.5 kWh|POINT|12.5
      2432.7252510000003|POINT|2432.7252510000003
      N/A|MISSING|NaN
      —|MISSING|NaN
      1.2.3|WORDS|NaN
      1,23,4|WORDS|NaN
      12 34|WORDS|NaN
      1e999|WORDS|NaN
      inf|WORDS|NaN
      0x10|WORDS|NaN
      12d|WORDS|NaN
      <5|WORDS|NaN
      (5|WORDS|NaN
      """)
  void numbers(String cell, Form form, double value) {
    NumberText text = new NumberText();
    assertEquals(form, text.read(cell));
    assertEquals(value, text.value());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      2024-01-31T18:30:00.000Z|2024-01-31T18:30Z
      2024-01-31 18:30:00+0530|2024-01-31T18:30+05:30
      2024-01-31T18-05|2024-01-31T18:00-05:00
      2024-01-31T18:30+01:00[Europe/Paris]|2024-01-31T18:30+01:00
      2024-01-31 18:30 UTC+1|2024-01-31T18:30+01:00
      2024-01-31T18:29:59.997|2024-01-31T18:30
      2024-01-31T18:30Z/2024-01-31T19:00Z|2024-01-31T18:30Z
      2024-01-31 18:30 - 19:00|2024-01-31T18:30
      2024/1/31 18:30~19:00|2024-01-31T18:30
      2024-01-31 - 18:30|2024-01-31T18:30
      2024-01-31 18.30.00|2024-01-31T18:30
      20240131T183000Z|2024-01-31T18:30Z
      202401311830|2024-01-31T18:30
      1706725800|2024-01-31T18:30Z
      1706725800000000000|2024-01-31T18:30Z
      Wed, 31 Jan 2024 18:30:00 GMT|2024-01-31T18:30Z
      Wed Jan 31 18:30:00 EST 2024|2024-01-31T18:30-05:00
      January 31st, 2024 at 6:30 p.m.|2024-01-31T18:30
      Jan 31, 2024 12 AM|2024-01-31T00:00
      31JAN2024:18:30:00|2024-01-31T18:30
      31-Jan-24|2024-01-31T00:00
      31. März 2024 18:30 Uhr|2024-03-31T18:30
      1er août 2024 18h30|2024-08-01T18:30
      31 de enero de 2024|2024-01-31T00:00
      2024年1月31日 18時30分|2024-01-31T18:30
      2024/1/31 下午 06:30:00|2024-01-31T18:30
      ２０２４／０１／３１|2024-01-31T00:00
      2024-W05|2024-01-29T00:00
      2024-W05-3|2024-01-31T00:00
      2024M02|2024-02-01T00:00
      02/2024|2024-02-01T00:00
      Q3 2024|2024-07-01T00:00
      """)
  void times(String cell, String expected) {
    Stamp stamp = new Stamp();
    assertTrue(new TimeText(false, false).read(cell, stamp));
    LocalDateTime time =
        LocalDate.of(stamp.year, stamp.month, stamp.day)
            .atStartOfDay()
            .plusSeconds(Math.max(0, stamp.clock));
    assertEquals(
        expected,
        time
            + (stamp.offset == Stamp.ABSENT
                ? ""
                : ZoneOffset.ofTotalSeconds(stamp.offset).getId()));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2024-01-31 18:61",
        "2024-01-31 26:00",
        "2024-01-31 13:00 AM",
        "2024-01-32",
        "2024-W54",
        "2024-01-31 18:30 XYZ",
        "2024-01-31 18:30 7",
        "2024-01-31T18:30+19:00",
        "18:10 UPDATE",
        "zone 12",
        "12.5",
        "May",
        "2019-20"
      })
  void notTimes(String cell) {
    assertFalse(new TimeText(false, false).read(cell, new Stamp()));
  }
}
