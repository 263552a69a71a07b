package io.loadcast.pipeline;

import io.loadcast.core.InputException;
import io.loadcast.core.Internal;
import io.loadcast.core.Listener;
import io.loadcast.core.Warning;
import io.loadcast.screen.DriverProfile;
import io.loadcast.series.Driver;
import io.loadcast.series.LoadSeries;
import io.loadcast.series.Step;
import io.loadcast.series.WorkCalendar;
import io.loadcast.state.State;
import io.loadcast.text.Names;
import java.util.List;
import java.util.stream.Stream;

/** The shape of the training data, which data to forecast from must share. */
@Internal
public record Schema(String target, Step step, WorkCalendar calendar, List<DriverProfile> drivers) {
  /** Of a set whose every series has these drivers. */
  static Schema of(List<LoadSeries> set, List<String> used) {
    LoadSeries first = set.get(0);
    return new Schema(
        set.size() == 1 ? first.name() : set.size() + " series",
        first.step(),
        first.calendar(),
        used.stream().map(name -> DriverProfile.of(set, name)).toList());
  }

  /** The history with the model's drivers, in its order, and on its calendar unless it has one. */
  LoadSeries conform(LoadSeries history) {
    if (!history.step().equals(step)) {
      throw new InputException(
          history.name()
              + ": the model was trained on steps of "
              + step
              + ", and this data has steps of "
              + history.step()
              + ". "
              + (history.step().inDays() < step.inDays()
                  ? "Pass withResampling(" + step + ":mean), or :sum or :max."
                  : "Train a model on this step."));
    }
    return history
        .withDrivers(drivers.stream().map(spec -> spec.in(history)).toList())
        .with(calendar.forData(history.calendar()));
  }

  State state() {
    return State.builder()
        .put("target", target)
        .put("step", step.toString())
        .put("calendar", calendar.state())
        .putChildren("drivers", drivers.stream().map(DriverProfile::state).toList())
        .build();
  }

  static Schema restore(State state) {
    return new Schema(
        state.text("target"),
        Step.parse(state.text("step")),
        WorkCalendar.restore(state.child("calendar")),
        state.children("drivers").stream().map(DriverProfile::restore).toList());
  }

  /** A history with empty weather columns, and a warning, if it has none of those of training. */
  public LoadSeries withAbsentWeather(LoadSeries history, Listener listener) {

    List<DriverProfile> wanted = drivers.stream().filter(d -> d.kind().isWeather()).toList();
    if (wanted.isEmpty()
        || history.drivers().stream()
            .anyMatch(
                d ->
                    d.kind().isWeather()
                        || wanted.stream().anyMatch(one -> one.name().equals(d.name())))) {
      return history;
    }
    listener.warning(
        new Warning(
            Warning.Code.NO_WEATHER,
            "The model was trained with %s, which this data lacks, so it forecasts without a weather forecast, and with wider bands. Add the weather, or bring it in with withJoin()."
                .formatted(Names.listed(wanted.stream().map(DriverProfile::name).toList()))));
    return history.withDrivers(
        Stream.concat(
                history.drivers().stream(),
                wanted.stream().map(d -> Driver.past(d.name(), d.kind(), new double[0])))
            .toList());
  }
}
