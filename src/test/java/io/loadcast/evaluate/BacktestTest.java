package io.loadcast.evaluate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.loadcast.core.InputException;
import io.loadcast.core.Messages;
import io.loadcast.forecast.Band;
import io.loadcast.forecast.Forecast;
import io.loadcast.forecast.ForecastModel;
import io.loadcast.forecast.Horizon;
import io.loadcast.series.Driver;
import io.loadcast.series.LoadSeries;
import io.loadcast.series.Step;
import io.loadcast.series.TimeGrid;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class BacktestTest {
  /** The load on day i, counted from 0 on 1 January, is 10 + i. */
  private static final LoadSeries RAMP =
      LoadSeries.of(
              TimeGrid.of(LocalDate.of(2020, 1, 1), Step.days(1)),
              IntStream.range(10, 40).asDoubleStream().toArray())
          .with(Driver.knownAhead("heat", Driver.Kind.TEMPERATURE, new double[40]))
          .with(Driver.knownAhead("holiday", Driver.Kind.HOLIDAY, new double[40]))
          .with(Driver.past("price", Driver.Kind.OTHER, new double[30]));

  private static final Backtest TEST =
      Backtest.of(Horizon.steps(4)).from("2020-01-21").withLevels(List.of(80.0));

  private final List<LoadSeries> fittedOn = new ArrayList<>();
  private final List<LoadSeries> forecastFrom = new ArrayList<>();

  /** Repeats the last reading, with a band from 1 under it to 2 over. */
  private ForecastModel fit(LoadSeries training, Horizon horizon) {
    fittedOn.add(training);
    return new ForecastModel() {
      @Override
      public String name() {
        return "last";
      }

      @Override
      public int horizon() {
        return 4;
      }

      @Override
      public Forecast forecast(LoadSeries history, List<Double> levels) {
        forecastFrom.add(history);
        double last = history.load(history.size() - 1);
        return new Forecast(
            history.grid().startingAt(history.size()),
            four(last),
            List.of(new Band(80, four(last - 1), four(last + 2))),
            new Messages());
      }
    };
  }

  private static double[] four(double value) {
    return new double[] {value, value, value, value};
  }

  @Test
  void originsAreAHorizonApartAndTheLastWindowIsCut() {
    BacktestResult result = TEST.run(this::fit, RAMP);
    assertEquals(
        List.of(20, 24, 28), result.windows().stream().map(BacktestResult.Window::start).toList());
    assertEquals(
        List.of(4, 4, 2), result.windows().stream().map(BacktestResult.Window::size).toList());
    assertEquals(List.of(20), fittedOn.stream().map(LoadSeries::size).toList());
  }

  @Test
  void refittingTakesInTheHistoryUpToEachOrigin() {
    TEST.withStep(Horizon.steps(2)).withRefit(2).run(this::fit, RAMP);
    assertEquals(List.of(20, 24, 28), fittedOn.stream().map(LoadSeries::size).toList());
    assertEquals(List.of(20, 22, 24, 26, 28), forecastFrom.stream().map(LoadSeries::size).toList());
  }

  @Test
  void aModelSeesNoLaterLoadOrPastOnlyDriver() {
    TEST.run(this::fit, RAMP);
    for (LoadSeries seen : Stream.concat(fittedOn.stream(), forecastFrom.stream()).toList()) {
      assertEquals(Double.NaN, seen.load(seen.size()));
      assertEquals(Double.NaN, seen.driver("price").orElseThrow().value(seen.size()));
      assertEquals(0, seen.driver("heat").orElseThrow().value(seen.size()));
    }
  }

  @Test
  void withoutFutureWeatherOnlyTheHolidaysAreKnown() {
    TEST.withoutFutureWeather().run(this::fit, RAMP);
    for (LoadSeries seen : Stream.concat(fittedOn.stream(), forecastFrom.stream()).toList()) {
      assertEquals(Double.NaN, seen.driver("heat").orElseThrow().value(seen.size()));
      assertEquals(0, seen.driver("holiday").orElseThrow().value(seen.size()));
    }
  }

  @Test
  void leadsScaleAndBandsAreAsWorkedByHand() {
    BacktestResult result = TEST.run(this::fit, RAMP);
    assertEquals(
        List.of(-1.0, -2.0, -3.0, -4.0),
        result.metricsByLead().stream().map(Metrics::bias).toList());
    // The errors are 1 to 4 twice, then 1 and 2; and a week's change is 7.
    assertEquals(2.3 / 7, result.metrics().mase(), 1e-12);
    Metrics.BandScore band = result.metrics().bands().get(0);
    assertEquals(60, band.coverage(), 1e-12);
    assertEquals(3, band.width(), 1e-12);
    // The lower bound loses 0.1 x 3.3 on average; the upper 0.1 three times, and 0.9 and 1.8 twice.
    assertEquals((0.33 + 0.57) / 2, band.pinball(), 1e-12);
  }

  @Test
  void aPeriodOutsideTheDataIsRefusedWithTheDatasSpan() {
    for (String from : List.of("2020-01-01", "2020-01-31")) {
      InputException e =
          assertThrows(InputException.class, () -> TEST.from(from).run(this::fit, RAMP));
      assertTrue(
          String.valueOf(e.getMessage()).contains("2020-01-01 to 2020-01-30"), e.getMessage());
    }
  }
}
