package io.loadcast.models.export;

import io.loadcast.core.Internal;
import io.loadcast.features.Framing;
import io.loadcast.features.Query;
import io.loadcast.features.SlidingWindow;
import io.loadcast.series.LoadSeries;
import io.loadcast.state.State;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;

/**
 * One framing's columns of a graph's input, and the way back from the networks that read them.
 *
 * @param inputs each column's name and scaling
 * @param target the scaling of an output: {@code knee * sinh(anchor + centre + spread * y)}, or
 *     without a knee the sum alone
 */
@Internal
public record Feed(List<State> inputs, State target, Function<LoadSeries, Query> query) {
  private static final String KNEE = "knee";

  /** A framing as it is. */
  public static Feed of(Framing framing) {
    double[] ones = IntStream.range(0, framing.width()).mapToDouble(k -> 1).toArray();
    return of(framing, ones, framing::query);
  }

  /** A framing whose scaled inputs the query multiplies by these factors. */
  public static Feed of(Framing framing, double[] factors, Function<LoadSeries, Query> query) {
    State saved = framing.state();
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
    return new Feed(inputs, target.build(), query);
  }

  /** The last readings, oldest first. */
  public static Feed of(SlidingWindow window) {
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
    return new Feed(inputs, target.build(), window::query);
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

  /** The level that a lead's output is added to, found from the load that an output of 0 means. */
  double anchor(Query asked, int lead) {
    double load = asked.decoder().load(lead, 0);
    return (target.has(KNEE) ? FastMath.asinh(load / target.number(KNEE)) : load)
        - target.number("centre");
  }
}
