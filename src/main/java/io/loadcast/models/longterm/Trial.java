package io.loadcast.models.longterm;

import io.loadcast.series.LoadSeries;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Each member's forecast from one origin. One that it does not suit borrows the first's. */
record Trial(Outlook outlook, List<double[]> forecasts) {
  static Trial of(Outlook outlook, List<Member> members) {
    return new Trial(
        outlook,
        members.stream()
            .map(member -> member.suits(outlook) ? member.forecast(outlook) : outlook.damped())
            .toList());
  }

  int origin() {
    return outlook.past().length;
  }

  /** The weighted forecast, as load. */
  double[] blend(double[] weights) {
    return outlook.load(Weights.mix(weights, forecasts));
  }

  /** What happened over the horizon, with NaN where the history does not say. */
  double[] actual(LoadSeries history) {
    return IntStream.range(0, outlook.horizon())
        .mapToDouble(i -> history.load(origin() + i))
        .toArray();
  }

  /** A member's absolute errors on the working scale, at the steps that have a reading. */
  double[] errors(int member, LoadSeries history) {
    double[] errors = new double[Math.min(outlook.horizon(), history.size() - origin())];
    Arrays.setAll(
        errors,
        i ->
            outlook.scale().apply(history.load(origin() + i))
                - outlook.effects()[i]
                - forecasts.get(member)[i]);
    return Arrays.stream(errors).filter(Double::isFinite).map(Math::abs).toArray();
  }
}
