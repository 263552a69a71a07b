package io.loadcast.features;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.loadcast.core.Messages;
import io.loadcast.forecast.Forecast;
import io.loadcast.forecast.Horizon;
import io.loadcast.io.holiday.HolidayTable;
import io.loadcast.models.Forecasters;
import io.loadcast.models.NamedForecaster;
import io.loadcast.series.LoadSeries;
import io.loadcast.series.Step;
import io.loadcast.series.WorkCalendar;
import io.loadcast.store.ModelZip;
import io.loadcast.testing.Synthetic;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.chrono.HijrahDate;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAdjusters;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holidays that nobody gave, in synthetic load. */
class HolidayFinderTest {
  private static final Step DAY = Step.days(1);

  private final Messages messages = new Messages();

  private static LoadSeries load(Step step, int days, ToDoubleFunction<LocalDate> factor) {
    LoadSeries plain = Synthetic.load(step, step.stepsIn(days), 0, 1);
    double[] load = plain.loads();
    Arrays.setAll(
        load, i -> load[i] * factor.applyAsDouble(plain.grid().localTime(i).toLocalDate()));
    return plain.withLoad(load);
  }

  private static Set<LocalDate> holidays(String country) {
    return HolidayTable.of(country).holidays(country).keySet();
  }

  private WorkCalendar found(LoadSeries series) {
    return HolidayFinder.withHolidays(List.of(series), messages).get(0).calendar();
  }

  @ParameterizedTest
  @CsvSource({"KR, 1h, 2019-02-05", "TR, 1d, 2019-06-05", "FR, 1d, 2019-04-22"})
  void oneYearShowsACountryAndItsMovableFeasts(String country, String step, LocalDate feast) {
    Set<LocalDate> days = holidays(country);
    WorkCalendar calendar = found(load(Step.parse(step), 365, d -> days.contains(d) ? 0.85 : 1));
    assertTrue(calendar.holidays().contains(feast));
    assertTrue(days.containsAll(calendar.holidays()));
    assertTrue(messages.notices().get(0).contains("withHolidays(" + country + ")"));
  }

  @Test
  void aCountryBringsItsWeekendIfTheLoadRestsThen() {
    Set<LocalDate> days = holidays("IR");
    ToDoubleFunction<LocalDate> factor =
        d ->
            (WorkCalendar.DEFAULT.isWeekend(d) ? Math.exp(0.15) : 1)
                * (days.contains(d) || d.getDayOfWeek() == DayOfWeek.FRIDAY ? 0.85 : 1);
    assertEquals(Set.of(DayOfWeek.FRIDAY), found(load(DAY, 730, factor)).weekend());
  }

  @Test
  void yearsShowTheRulesOfACalendarThatNoCountryHas() {
    Predicate<LocalDate> closed =
        d ->
            (d.getMonthValue() == 3 && d.getDayOfMonth() == 13)
                || (d.getMonthValue() == 7
                    && d.equals(d.with(TemporalAdjusters.dayOfWeekInMonth(3, DayOfWeek.TUESDAY))))
                || (HijrahDate.from(d).get(ChronoField.DAY_OF_YEAR) == 1);
    Set<LocalDate> days = found(load(DAY, 9 * 365, d -> closed.test(d) ? 0.8 : 1)).holidays();
    assertEquals(
        Stream.of("2028-03-13", "2028-05-25", "2028-07-18").map(LocalDate::parse).toList(),
        days.stream().filter(d -> d.getYear() == 2028).sorted().toList());
  }

  @Test
  void noisyMetersWithOutagesGetNone() {
    for (int seed = 0; seed < 40; seed++) {
      Random random = new Random(seed);
      int[] outage = {0};
      ToDoubleFunction<LocalDate> factor =
          d -> {
            outage[0] = random.nextInt(60) == 0 ? random.nextInt(12) : outage[0] - 1;
            return outage[0] > 0 ? 0.1 : Math.exp(0.2 * random.nextGaussian());
          };
      assertEquals(WorkCalendar.DEFAULT, found(load(DAY, 400 + 40 * seed, factor)), "seed " + seed);
    }
    assertEquals(WorkCalendar.DEFAULT, found(load(DAY, 400, d -> 0)));
    assertEquals(WorkCalendar.DEFAULT, found(load(DAY, 400, d -> Double.NaN)));
    assertEquals(List.of(), messages.notices());
  }

  @Test
  void aGivenCalendarStands() {
    Set<LocalDate> days = holidays("FR");
    WorkCalendar given =
        new WorkCalendar(WorkCalendar.DEFAULT.weekend(), Set.of(LocalDate.of(2018, 2, 2)));
    assertEquals(given, found(load(DAY, 730, d -> days.contains(d) ? 0.85 : 1).with(given)));
  }

  /** The factories stay shut for days after the holidays, on other dates each year. */
  @Test
  void aSavedModelForecastsTheDaysAfterTheLunarNewYear(@TempDir Path folder) {
    Set<LocalDate> days = holidays("KR");
    Set<LocalDate> shut =
        Stream.of(
                "2018-02-16", "2019-02-05", "2020-01-25", "2021-02-12", "2022-02-01", "2023-01-22")
            .map(LocalDate::parse)
            .flatMap(day -> day.datesUntil(day.plusDays(9)))
            .collect(Collectors.toSet());
    LoadSeries whole = load(DAY, 1900, d -> days.contains(d) || shut.contains(d) ? 0.8 : 1);
    int origin = whole.grid().ceiling("2023-01-18");
    NamedForecaster auto = Forecasters.auto().with("members", "1");
    Path zip = folder.resolve("model.zip");
    ModelZip.write(auto.fit(whole.head(origin), Horizon.steps(14)), zip);
    Forecast forecast = ModelZip.read(zip).forecast(whole.head(origin).tail(60));
    for (int lead = 7; lead < 10; lead++) {
      assertEquals(1, forecast.value(lead) / whole.load(origin + lead), 0.06, "lead " + lead);
    }
    auto.with("holidays", "given").withListener(messages).fit(whole.head(400), Horizon.steps(1));
    assertEquals(List.of(), messages.notices());
  }
}
