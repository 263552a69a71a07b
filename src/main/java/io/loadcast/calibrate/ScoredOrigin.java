package io.loadcast.calibrate;

import io.loadcast.core.Internal;
import io.loadcast.state.State;
import java.util.Arrays;

/**
 * How far off one forecast was.
 *
 * @param start its first time, in seconds from 1970
 * @param scores some of its errors, each as a share of the calibrated 80% band's reach on its side
 */
@Internal
public record ScoredOrigin(long start, double[] scores) {
  public State state() {
    return State.builder().put("start", start).put("scores", scores).build();
  }

  public static ScoredOrigin restore(State state) {
    double[] scores = state.vector("scores");
    State.require(Arrays.stream(scores).allMatch(score -> score >= 0), "scores");
    return new ScoredOrigin(state.whole("start"), scores);
  }
}
