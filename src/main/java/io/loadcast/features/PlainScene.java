package io.loadcast.features;

import java.util.ArrayList;
import java.util.List;

/** Lags of the load itself, and a forecast of its change since the last day. */
record PlainScene(Window window) implements Scene {
  @Override
  public double anchor(int origin, int target) {
    Rhythm rhythm = window.layout().rhythm();
    return rhythm.fine()
        ? window.load().at(window.daysBack(origin, target, 0))
        : LagInputs.level(rhythm, window.load(), origin);
  }

  @Override
  public List<Input> loadInputs() {
    Rhythm rhythm = window.layout().rhythm();
    Track load = window.load();
    List<Input> inputs = new ArrayList<>(LagInputs.of(window, load, ""));
    // The level shows how much heating or cooling is running. Under a year it would only show time.
    if (rhythm.fine() && window.layout().annual()) {
      inputs.add(new Input(Input.LOAD, "level", (o, t) -> LagInputs.level(rhythm, load, o)));
    }
    return inputs;
  }
}
