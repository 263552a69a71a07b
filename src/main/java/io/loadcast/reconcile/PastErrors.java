package io.loadcast.reconcile;

import io.loadcast.calibrate.HeldOut;
import io.loadcast.core.Internal;
import io.loadcast.series.LoadSeries;
import io.loadcast.state.State;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * A model's forecasts of data that it had not been fitted to, which a total adds up.
 *
 * @param size the mean size of the series's recent load
 * @param informed made with future weather, if the model can use it
 * @param blind made without
 */
@Internal
public record PastErrors(double size, Trials informed, Trials blind) implements Serializable {
  /** Adds nothing to a total's errors. */
  public static final PastErrors NONE =
      new PastErrors(0, Trials.of(List.of()), Trials.of(List.of()));

  /**
   * Forecasts of one length, laid end to end.
   *
   * @param starts the first time of each, in seconds from 1970
   */
  public record Trials(double[] starts, double[] forecast, double[] actual)
      implements Serializable {
    static Trials of(List<HeldOut> windows) {
      return new Trials(
          windows.stream().mapToDouble(w -> w.forecast().grid().epochSecond(0)).toArray(),
          windows.stream()
              .map(w -> w.forecast().values())
              .flatMapToDouble(Arrays::stream)
              .toArray(),
          windows.stream().map(HeldOut::actual).flatMapToDouble(Arrays::stream).toArray());
    }

    State state() {
      return State.builder()
          .put("starts", starts)
          .put("forecast", forecast)
          .put("actual", actual)
          .build();
    }

    static Trials restore(State state) {
      return new Trials(state.vector("starts"), state.vector("forecast"), state.vector("actual"));
    }
  }

  /** Those of a series, made with future weather and without. */
  public static PastErrors of(LoadSeries history, List<HeldOut> informed, List<HeldOut> blind) {
    LoadSeries recent = history.tail(history.step().stepsIn(365));
    return new PastErrors(
        Arrays.stream(recent.loads()).filter(Double::isFinite).map(Math::abs).average().orElse(0),
        Trials.of(informed),
        Trials.of(blind));
  }

  public State state() {
    return State.builder()
        .put("size", size)
        .put("informed", informed.state())
        .put("blind", blind.state())
        .build();
  }

  public static PastErrors restore(State state) {
    return new PastErrors(
        state.number("size"),
        Trials.restore(state.child("informed")),
        Trials.restore(state.child("blind")));
  }
}
