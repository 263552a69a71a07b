package io.loadcast.export;

import io.loadcast.core.Internal;
import io.loadcast.features.FeatureSet;
import io.loadcast.features.InputRows;
import io.loadcast.features.SlidingWindow;
import io.loadcast.series.LoadSeries;
import io.loadcast.state.State;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;

/**
 * One feature set's columns of a graph's input, and the way back from the networks that read them.
 *
 * @param inputs each column's name and scaling
 * @param target the scaling of an output: {@code knee * sinh(anchor + centre + spread * y)}, or
 *     without a knee the sum alone
 */
@Internal
public record ExportInputs(
    List<State> inputs, State target, Function<LoadSeries, InputRows> query) {
  private static final String KNEE = "knee";

  /** A feature set as it is. */
  public static ExportInputs of(FeatureSet features) {
    double[] ones = IntStream.range(0, features.width()).mapToDouble(k -> 1).toArray();
    return of(features, ones, features::query);
  }

  /** A feature set whose scaled inputs the query multiplies by these factors. */
  public static ExportInputs of(
      FeatureSet features, double[] factors, Function<LoadSeries, InputRows> query) {
    State saved = features.state();
    List<State> inputs = new ArrayList<>();
    for (State branch : saved.children("branches")) {
      for (State input : branch.children("inputs")) {
        State.Builder column =
            State.builder().put("name", input.text("name")).put("branch", branch.text("name"));
        inputs.add(
            scaled(column, input.child("scaling")).put("factor", factors[inputs.size()]).build());
      }
    }
    State.Builder target = scaled(State.builder(), saved.child("target"));
    if (saved.has("layout")) {
      target.put(KNEE, saved.child("layout").number(KNEE));
    }
    return new ExportInputs(inputs, target.build(), query);
  }

  /** The last readings, oldest first. */
  public static ExportInputs of(SlidingWindow window) {
    List<State> inputs = new ArrayList<>();
    for (int back = window.lags(); back > 0; back--) {
      State.Builder column =
          State.builder().put("name", "load: " + back + " back").put("branch", "load");
      inputs.add(divided(column, window.spread()).put("factor", 1.0).build());
    }
    State.Builder target = divided(State.builder(), window.spread());
    if (window.change() == SlidingWindow.Change.RATIOS) {
      target.put(KNEE, window.knee());
    }
    return new ExportInputs(inputs, target.build(), window::query);
  }

  private static State.Builder scaled(State.Builder into, State scaling) {
    List.of("centre", "spread", "least", "most").forEach(key -> into.put(key, scaling.number(key)));
    return into;
  }

  private static State.Builder divided(State.Builder into, double spread) {
    return into.put("centre", 0.0)
        .put("spread", spread)
        .put("least", -Double.MAX_VALUE)
        .put("most", Double.MAX_VALUE);
  }

  /**
   * What a pooled model's output is multiplied by at a lead: the series's own scale. Otherwise 1.
   */
  double scale(InputRows asked, int lead) {
    // So small a step keeps within the output's limits.
    double step = 1e-3;
    return asked.units().length == 0
        ? 1
        : (asked.decoder().load(lead, step) - asked.decoder().load(lead, 0))
            / (step * target.number("spread"));
  }

  /** The level that a lead's output is added to, found from the load that an output of 0 means. */
  double anchor(InputRows asked, int lead) {
    double load = asked.decoder().load(lead, 0);
    return (target.has(KNEE) ? FastMath.asinh(load / target.number(KNEE)) : load)
        - scale(asked, lead) * target.number("centre");
  }
}
