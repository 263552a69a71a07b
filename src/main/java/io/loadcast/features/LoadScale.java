package io.loadcast.features;

import io.loadcast.series.LoadSeries;
import io.loadcast.state.State;
import java.util.Arrays;
import org.apache.commons.math3.util.FastMath;

/**
 * The scale on which load is modelled: {@code asinh(load / knee)}.
 *
 * <p>Well above the knee it is a logarithm, so that growth becomes a shift and errors are relative.
 * Around zero it is a straight line, so that zero and negative net load need no special case.
 */
record LoadScale(double knee) {
  static LoadScale of(LoadSeries history) {
    double[] sorted = Arrays.stream(history.loads()).filter(Double::isFinite).sorted().toArray();
    double typical = Arrays.stream(sorted).map(Math::abs).average().orElse(0);
    if (typical == 0) {
      return new LoadScale(1);
    }
    // A few zeros are more likely a meter's than the load's.
    int zeros = (int) Arrays.stream(sorted).filter(load -> load == 0).count();
    double low =
        sorted[(zeros < sorted.length / 10 && sorted[0] == 0 ? zeros : 0) + sorted.length / 50];
    return new LoadScale(low > typical / 20 ? low / 4 : typical);
  }

  double of(double load) {
    return FastMath.asinh(load / knee);
  }

  double load(double scaled) {
    return knee * FastMath.sinh(scaled);
  }

  /** Every reading on this scale, with NaN in the gaps. */
  double[] readings(LoadSeries history) {
    double[] values = new double[history.size()];
    Arrays.setAll(values, i -> of(history.load(i)));
    return values;
  }

  static LoadScale restore(State state) {
    double knee = state.number("knee");
    State.require(knee > 0, "knee");
    return new LoadScale(knee);
  }
}
