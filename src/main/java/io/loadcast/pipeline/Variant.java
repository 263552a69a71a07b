package io.loadcast.pipeline;

import io.loadcast.calibrate.Calibration;
import io.loadcast.calibrate.HeldOut;
import io.loadcast.calibrate.PointForecast;
import io.loadcast.calibrate.ScoredOrigin;
import io.loadcast.combine.MemberForecasts;
import io.loadcast.core.Internal;
import io.loadcast.series.Driver;
import io.loadcast.series.LoadSeries;
import io.loadcast.state.State;
import java.util.List;

/**
 * A method fitted and calibrated for one state of knowledge about the future.
 *
 * @param ahead the drivers, other than holidays, whose future values it reads
 * @param flat whether the training load was constant, so that there was nothing to learn
 * @param recent the errors that an earlier fit made on the data that this one then took in
 * @param heldOut the forecasts that it was calibrated on, which are not saved
 */
@Internal
public record Variant(
    List<String> ahead,
    boolean flat,
    Predictor predictor,
    Calibration calibration,
    List<ScoredOrigin> recent,
    List<HeldOut> heldOut) {
  /** The history as a variant that reads these drivers ahead sees it. */
  static LoadSeries view(LoadSeries history, List<String> ahead) {
    return history.withDrivers(
        history.drivers().stream()
            .map(
                d ->
                    d.kind() == Driver.Kind.HOLIDAY || ahead.contains(d.name())
                        ? d.asKnownAhead()
                        : d.asPast())
            .toList());
  }

  /** The members' blend from an origin, ready for its bands. */
  static PointForecast blend(
      Predictor predictor, MemberForecasts members, LoadSeries history, int origin) {
    MemberForecasts.Blend blend = members.blend(predictor.weights());
    return new PointForecast(
        history.grid().startingAt(origin),
        blend.values(),
        blend.signals(),
        members.unit(),
        history.head(origin).trailingGap());
  }

  State state() {
    return State.builder()
        .putTexts("drivers_ahead", ahead)
        .put("flat", flat)
        .put("predictor", predictor.state())
        .put("calibration", calibration.state())
        .putChildren("recent_errors", recent.stream().map(ScoredOrigin::state).toList())
        .build();
  }

  static Variant restore(Method method, State state, Task task) {
    boolean flat = state.flag("flat");
    return new Variant(
        state.texts("drivers_ahead"),
        flat,
        flat
            ? new SeasonalRepeat(1, task.horizon())
            : method.restore(state.child("predictor"), task),
        Calibration.restore(state.child("calibration"), task.constants()),
        state.has("recent_errors")
            ? state.children("recent_errors").stream().map(ScoredOrigin::restore).toList()
            : List.of(),
        List.of());
  }
}
