package io.loadcast.features;

import io.loadcast.core.Tune;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A window with the track that lags are taken from: the load, or what it did beyond a baseline. */
final class Scene {
  private final Window window;
  private final Track track;
  private final @Nullable Track baseline;

  private Scene(Window window, Track track, @Nullable Track baseline) {
    this.window = window;
    this.track = track;
    this.baseline = baseline;
  }

  static Scene plain(Window window) {
    return new Scene(window, window.load(), null);
  }

  static Scene beyond(Window window, double[] baseline) {
    double[] excess = new double[window.size()];
    Arrays.setAll(excess, i -> window.reading(i) - baseline[i]);
    return new Scene(
        window, Track.filled(excess, window.layout().rhythm().day(), 0), new Track(baseline));
  }

  Window window() {
    return window;
  }

  /** The scaled load that a learner's output is added to. */
  double anchor(int origin, int target) {
    Rhythm rhythm = window.layout().rhythm();
    if (baseline == null) {
      return rhythm.fine()
          ? track.at(window.daysBack(origin, target, 0))
          : LagInputs.level(rhythm, track, origin);
    }
    double a = Tune.d("anchor", 0.5), b = Tune.d("anchor2", 0.3);
    return baseline.at(target)
        + a * track.mean(origin - 1, rhythm.day())
        + b * track.mean(origin - 1, rhythm.season())
        + (1 - a - b) * track.mean(origin - 1, 4 * rhythm.season());
  }

  double change(int origin, int target) {
    return window.reading(target) - anchor(origin, target);
  }

  List<Input> inputs() {
    List<Input> inputs = new ArrayList<>(DriverInputs.of(window));
    inputs.addAll(CalendarInputs.of(window));
    Track expected = baseline;
    inputs.addAll(LagInputs.of(window, track, expected == null ? "" : "beyond baseline, "));
    int day = window.layout().rhythm().day();
    if (expected == null
        && window.layout().rhythm().fine()
        && window.layout().annual()
        && Tune.i("abs", 1) == 1) {
      inputs.add(new Input(Input.LOAD, "level", (o, t) -> track.mean(o - 1, day)));
    }
    if (expected != null) {
      inputs.add(new Input(Input.LOAD, "baseline", (o, t) -> expected.at(t)));
      inputs.add(
          new Input(
              Input.LOAD,
              "baseline's change since last day",
              (o, t) -> expected.at(t) - expected.at(window.daysBack(o, t, 0))));
    }
    return inputs;
  }
}
