package io.loadcast.spark;

import io.loadcast.core.Messages;
import io.loadcast.evaluate.BacktestResult;
import io.loadcast.fleet.Fleet;
import io.loadcast.fleet.FleetBacktest;
import io.loadcast.fleet.ForecastJob;
import io.loadcast.fleet.SeriesForecast;
import io.loadcast.forecast.Band;
import io.loadcast.forecast.Basis;
import io.loadcast.forecast.Forecast;
import io.loadcast.io.LoadData;
import io.loadcast.io.ReadOptions;
import io.loadcast.pipeline.FittedModel;
import io.loadcast.reconcile.Grouping;
import io.loadcast.reconcile.PastErrors;
import io.loadcast.reconcile.Position;
import io.loadcast.series.Driver;
import io.loadcast.series.HolidaySet;
import io.loadcast.series.LoadSeries;
import io.loadcast.series.Step;
import io.loadcast.series.TimeGrid;
import io.loadcast.series.WallClock;
import io.loadcast.series.WorkCalendar;
import io.loadcast.state.State;
import io.loadcast.store.ModelZip;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Results as plain values, for their way from the task that made them to whoever uses them. */
final class Wire {

  private Wire() {}

  /** What a job's result is sent as. */
  interface Sent extends Serializable {
    /** The result, with the options that its series was read by. */
    Received receive();
  }

  /** What goes with a forecast. Unless it is whole, the history is only enough for a chart. */
  record Parts(boolean model, boolean errors, boolean wholeHistory) {
    static final Parts FORECAST = new Parts(false, false, false);
  }

  record Received(Object result, ReadOptions reading) {}

  static Sent send(Fleet.Job<?> job, Object result, ReadOptions reading) {
    if (job instanceof ForecastJob forecasting) {
      Parts parts =
          new Parts(
              forecasting.toKeep() && forecasting.recipe().pools().isEmpty(),
              forecasting.toSum(),
              forecasting.recipe().grouping().usesMinT());
      return send((SeriesForecast) result, parts, reading);
    }
    if (result instanceof SeriesForecast made && job instanceof SentPrediction.Job predicting) {
      Grouping grouping = predicting.prediction().changes().grouping();
      return send(made, new Parts(false, grouping.sums(), grouping.usesMinT()), reading);
    }
    FleetBacktest.Tested tested = (FleetBacktest.Tested) result;
    BacktestResult test = tested.result();
    Map<Integer, Values> windows = new TreeMap<>();
    test.windows().forEach(window -> windows.put(window.start(), Values.of(window.forecast())));
    return new SentTest(
        test.model(),
        Series.of(test.series()),
        windows,
        test.messages().encoded(),
        tested.errors(),
        Options.of(reading));
  }

  static Sent send(SeriesForecast made, Parts parts, ReadOptions reading) {
    return new SentForecast(
        Series.of(parts.wholeHistory ? made.history() : made.recentHistory()),
        parts.model ? zipped(made.model().orElseThrow()) : new byte[0],
        Values.of(made.forecast()),
        parts.errors ? made.errors() : PastErrors.NONE,
        made.madeBy(),
        Options.of(reading));
  }

  /** A series as it was read. */
  static Sent send(LoadData data) {
    return new SentSeries(Series.of(data.single()), Options.of(data.options()));
  }

  private record SentSeries(Series series, Options options) implements Sent {
    @Override
    public Received receive() {
      return new Received(series.restore(), options.restore());
    }
  }

  private static byte[] zipped(FittedModel model) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      ModelZip.write(model, bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /** {@link ReadOptions}, without the files that they join. */
  record Options(Map<String, Object> values) implements Serializable {
    static Options of(ReadOptions options) {
      return new Options(new LinkedHashMap<>(options.state().entries()));
    }

    ReadOptions restore() {
      return ReadOptions.restore(State.of(values));
    }
  }

  private record SentForecast(
      Series history,
      byte[] model,
      Values forecast,
      PastErrors errors,
      String madeBy,
      Options options)
      implements Sent {
    @Override
    public Received receive() {
      LoadSeries series = history.restore();
      Optional<FittedModel> fitted =
          model.length == 0
              ? Optional.empty()
              : Optional.of((FittedModel) ModelZip.read(new ByteArrayInputStream(model)));
      return new Received(
          new SeriesForecast(
              series,
              fitted,
              forecast.restore(series, series.size()),
              errors,
              Position.SERIES,
              madeBy),
          options.restore());
    }
  }

  private record SentTest(
      String model,
      Series load,
      Map<Integer, Values> windows,
      List<String> messages,
      PastErrors errors,
      Options options)
      implements Sent {
    @Override
    public Received receive() {
      LoadSeries series = load.restore();
      List<BacktestResult.Window> all = new ArrayList<>();
      windows.forEach(
          (start, values) ->
              all.add(new BacktestResult.Window(series, start, values.restore(series, start))));
      return new Received(
          new FleetBacktest.Tested(
              new BacktestResult(model, series, all, Messages.decoded(messages)), errors),
          options.restore());
    }
  }

  private record Bounds(double level, double[] lower, double[] upper) implements Serializable {}

  private record Values(double[] values, List<Bounds> bands, List<String> messages, Basis basis)
      implements Serializable {
    static Values of(Forecast forecast) {
      List<Bounds> bands = new ArrayList<>();
      for (Band band : forecast.bands()) {
        bands.add(
            new Bounds(
                band.level(),
                IntStream.range(0, forecast.size()).mapToDouble(band::lower).toArray(),
                IntStream.range(0, forecast.size()).mapToDouble(band::upper).toArray()));
      }
      return new Values(forecast.values(), bands, forecast.messages().encoded(), forecast.basis());
    }

    Forecast restore(LoadSeries series, int start) {
      return new Forecast(
              series.grid().startingAt(start),
              values,
              bands.stream().map(b -> new Band(b.level, b.lower, b.upper)).toList(),
              Messages.decoded(messages))
          .with(basis);
    }
  }

  private record Input(String name, Driver.Kind kind, boolean ahead, double[] values)
      implements Serializable {}

  private record Series(
      String name,
      Grid grid,
      double[] load,
      List<Input> drivers,
      Set<DayOfWeek> weekend,
      List<String> holidays,
      List<String> holidayNames,
      List<String> workdays,
      Map<String, String> attributes)
      implements Serializable {
    static Series of(LoadSeries series) {
      return new Series(
          series.name(),
          Grid.of(series.grid()),
          series.loads(),
          series.drivers().stream()
              .map(d -> new Input(d.name(), d.kind(), d.isKnownAhead(), d.values()))
              .toList(),
          series.calendar().weekend(),
          series.calendar().named().dateTexts(),
          series.calendar().named().nameTexts(),
          series.calendar().named().workdayTexts(),
          series.attributes());
    }

    LoadSeries restore() {
      List<Driver> all =
          drivers.stream()
              .map(
                  d ->
                      d.ahead
                          ? Driver.knownAhead(d.name, d.kind, d.values)
                          : Driver.past(d.name, d.kind, d.values))
              .toList();
      return LoadSeries.of(grid.restore(), load)
          .named(name)
          .withDrivers(all)
          .withAttributes(attributes)
          .with(new WorkCalendar(weekend, HolidaySet.parse(holidays, holidayNames, workdays)));
    }
  }

  private record Grid(
      String step, long start, boolean hasOffsets, @Nullable ZoneId zone, ZoneRules rules)
      implements Serializable {
    static Grid of(TimeGrid grid) {
      WallClock clock = grid.clock();
      return new Grid(
          grid.step().toString(),
          grid.epochSecond(0),
          clock.hasOffsets(),
          clock.zone().orElse(null),
          clock.rules());
    }

    TimeGrid restore() {
      return TimeGrid.ofEpochSecond(start, Step.parse(step), clock());
    }

    private WallClock clock() {
      if (zone != null) {
        return WallClock.of(zone);
      }
      List<ZoneOffsetTransition> changes = rules.getTransitions();
      ZoneOffset first =
          changes.isEmpty() ? rules.getOffset(Instant.EPOCH) : changes.get(0).getOffsetBefore();
      return hasOffsets ? WallClock.observed(first, changes) : WallClock.UNZONED;
    }
  }
}
