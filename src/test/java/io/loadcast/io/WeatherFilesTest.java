package io.loadcast.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.loadcast.cli.Cli;
import io.loadcast.series.Driver;
import io.loadcast.series.LoadSeries;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Synthetic weather in each service's layout. It is 28 degrees at 15:00 on the load's clock. */
class WeatherFilesTest {
  static final String OPEN_METEO =
      """
      latitude,longitude,elevation,utc_offset_seconds,timezone,timezone_abbreviation
      50.1,8.2,100.0,0,GMT,GMT

      time,temperature_2m (°C)
      2024-07-15T12:00,27.5
      2024-07-15T13:00,28.0
      2024-07-15T14:00,26.5

      time,temperature_2m_max (°C)
      2024-07-15,30.5
      """;
  static final String OPEN_METEO_JSON =
      """
      {"latitude": 50.1, "utc_offset_seconds": 3600, "timezone": "Europe/Berlin",
       "hourly_units": {"time": "iso8601", "temperature_2m": "°C"},
       "hourly": {"time": ["2024-07-15T13:00", "2024-07-15T14:00", "2024-07-15T15:00"], "temperature_2m": [27.5, 28.0, 26.5]}}
      """;
  static final String LCD =
      """
      STATION,DATE,REPORT_TYPE,DailyAverageDryBulbTemperature,HourlyDryBulbTemperature,HourlyRelativeHumidity
      00000000001,2024-07-15T13:00:00,FM-15,,81.5s,M
      00000000001,2024-07-15T13:20:00,FM-16,,50,70
      00000000001,2024-07-15T14:00:00,FM-12,,60,70
      00000000001,2024-07-15T14:00:00,FM-15,,82.4,70
      00000000001,2024-07-15T15:00:00,FM-15,,79.7,70
      00000000001,2024-07-15T23:59:00,SOD  ,70,,
      """;
  static final String LCD_METRIC =
      """
      STATION,DATE,REPORT_TYPE,HourlyDryBulbTemperature
      USW00000001,2024-07-15T13:00:00,FM-15,27.5
      USW00000001,2024-07-15T14:00:00,FM-15,28
      USW00000001,2024-07-15T15:00:00,FM-15,26.5
      """;
  static final String DWD =
      """
      STATIONS_ID;MESS_DATUM;QN_9;TT_TU;RF_TU;eor
                1;2024071512;    3;  27.5;  -999;eor
                1;2024071513;    3;  28.0;  70.0;eor
                1;2024071514;    3;  26.5;  70.0;eor
      """;
  static final String KNMI =
      """
      # Made up on 1 July 2024
      # T : Temperature in 0.1 degrees at 1.50 m
      # RH : Precipitation in 0.1 mm
      # U : Humidity at 1.50 m
      # HH : Hour 1 to 24
      # STN,YYYYMMDD,   HH,    T,   RH,    U
        999,20240715,   12,  275,   -1,
        999,20240715,   13,  280,    5,   70
        999,20240715,   14,  265,    0,   70
      """;
  static final String CANADA =
      """
      "Latitude (y)","Climate ID","Date/Time (LST)","Year","Time (LST)","Temp (°C)","Temp Flag"
      "50.0","1","2024-07-15 13:00","2024","13:00","27.5",""
      "50.0","1","2024-07-15 14:00","2024","14:00","28.0",""
      "50.0","1","2024-07-15 15:00","2024","15:00","26.5",""
      """;
  static final String EPW =
      """
      LOCATION,A,-,B,Made up,1,50.0,8.0,1.0,100.0
      DATA PERIODS,1,1,Data,Monday, 1/ 1,12/31
      1999,6,30,24,60,?9,99.9,2.0,999
      2007,7,15,14,60,?9,27.5,2.0,999
      2007,7,15,15,60,?9,28.0,2.0,70
      2007,7,15,16,60,?9,26.5,2.0,70
      """;
  static final String LOAD =
      "time,load\n2024-07-15T14:00,1\n2024-07-15T15:00,2\n2024-07-15T16:00,3\n";
  private static final ReadOptions BERLIN =
      ReadOptions.defaults().withZone(ZoneId.of("Europe/Berlin"));

  @TempDir private Path folder;

  static List<String> files() {
    return List.of(OPEN_METEO, OPEN_METEO_JSON, LCD, LCD_METRIC, DWD, KNMI, CANADA, EPW);
  }

  private Path file(String text) throws IOException {
    return Files.writeString(Files.createTempFile(folder, "in", ".csv"), text);
  }

  private Driver first(String weather, ReadOptions options) throws IOException {
    return LoadFiles.read(file(LOAD), options.withJoin(file(weather))).drivers().get(0);
  }

  @ParameterizedTest
  @MethodSource("files")
  void isJoinedOnItsOwnClockAndInCelsius(String weather) throws IOException {
    Driver temperature = first(weather, BERLIN);
    assertEquals(Driver.Kind.TEMPERATURE, temperature.kind());
    assertArrayEquals(new double[] {27.5, 28, 26.5}, Arrays.copyOf(temperature.values(), 3));
    if (!weather.startsWith("{")) {
      String european =
          weather.replace(',', ';').replaceAll("(?<=\\d)\\.(?=\\d)", ",").replace("\n", ";;\r\n");
      assertArrayEquals(temperature.values(), first(european, BERLIN).values());
    }
    Cli.refused("holds weather and no load", "clean", file(LOAD), file(weather));
  }

  @Test
  void codesAreMissingAndUnitsConverted() throws IOException {
    for (String weather : List.of(LCD, DWD, KNMI, EPW)) {
      LoadSeries series = LoadFiles.read(file(LOAD), BERLIN.withJoin(file(weather)));
      assertArrayEquals(
          new double[] {Double.NaN, 70, 70},
          Arrays.copyOf(series.driver("humidity").orElseThrow().values(), 3));
    }
    assertArrayEquals(
        new double[] {0, 0.5, 0}, first(KNMI, BERLIN.withDrivers("precipitation")).values());
    assertArrayEquals(new double[] {275, 280, 265}, first(KNMI, BERLIN.withDrivers("T")).values());
  }

  @Test
  void columnsMayBeMovedAndRespelled() throws IOException {
    for (String weather :
        List.of(
            OPEN_METEO.replace("utc_offset_seconds", "Utc Offset Seconds"),
            DWD.replaceAll("(?m)^(.*);eor$", "eor;$1"))) {
      assertEquals(28, first(weather, BERLIN).value(1));
    }
  }

  @Test
  void aLoadOfNoZoneIsNeverJoinedSilently() throws IOException {
    Cli.refused("Pass --zone", "clean", file(LOAD), "--join", file(OPEN_METEO));
    assertTrue(Cli.ok("clean", file(LOAD), "--join", file(CANADA)).err().contains("pass --zone"));
  }

  @Test
  void aReleasedModelGetsTheWeatherThatItWasTrainedOn() throws IOException {
    ReadOptions released = ReadOptions.restore(BERLIN.state()).overriddenBy(ReadOptions.defaults());
    assertArrayEquals(new double[] {28, 26.5}, first(CANADA, released).values());
  }

  @Test
  void aForecastContinuesAnotherServicesObservations() throws IOException {
    String ahead =
        OPEN_METEO
            .replace("°C", "°F")
            .replace("T12", "T15")
            .replace("T13", "T16")
            .replace("T14", "T17")
            .replace("27.5", "68.0");
    Driver temperature = first(ahead, BERLIN.withJoin(file(DWD)));
    assertArrayEquals(new double[] {27.5, 28, 26.5, 20}, Arrays.copyOf(temperature.values(), 4));
  }

  @Test
  void twoStationsAreRefused() throws IOException {
    Cli.refused(
        "one station a file", "clean", file(LOAD), "--join", file(KNMI + "998,20240715,12,1,1,1"));
  }
}
