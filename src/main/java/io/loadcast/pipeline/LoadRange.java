package io.loadcast.pipeline;

import io.loadcast.core.Internal;
import io.loadcast.series.LoadSeries;
import io.loadcast.series.Step;
import io.loadcast.state.State;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.IntToDoubleFunction;

/**
 * How large the sound load of training was. Each figure is NaN if it is not known.
 *
 * @param leastLevel the least mean size over four weeks, or over a year for coarser steps
 * @param mostLevel the greatest
 */
@Internal
public record LoadRange(double low, double high, double leastLevel, double mostLevel) {
  /** A level this many times beyond any in training is another scale, or another series. */
  private static final double OTHER_SCALE = 3;

  /** Where only the mean level is known, the seasons are taken to move it by this factor. */
  private static final double SEASONS = 2;

  static LoadRange of(LoadSeries history) {
    DoubleSummaryStatistics levels = new DoubleSummaryStatistics();
    int span = span(history.step());
    for (int end = history.size();
        end > 0 && (end >= span || levels.getCount() == 0);
        end -= span) {
      double level = level(history::load, end, history.step());
      if (!Double.isNaN(level)) {
        levels.accept(level);
      }
    }
    DoubleSummaryStatistics seen =
        Arrays.stream(history.loads()).filter(Double::isFinite).summaryStatistics();
    return levels.getCount() == 0
        ? around(Double.NaN)
        : new LoadRange(seen.getMin(), seen.getMax(), levels.getMin(), levels.getMax());
  }

  /** For a zip that kept only the mean level. */
  static LoadRange around(double level) {
    return new LoadRange(Double.NaN, Double.NaN, level / SEASONS, level * SEASONS);
  }

  private static int span(Step step) {
    return step.inDays() <= 1 ? 4 * step.season() : step.season();
  }

  /** The mean size of the readings just before an index. */
  static double level(IntToDoubleFunction load, int end, Step step) {
    double sum = 0;
    int count = 0;
    for (int i = Math.max(0, end - span(step)); i < end; i++) {
      double size = Math.abs(load.applyAsDouble(i));
      sum += Double.isNaN(size) ? 0 : size;
      count += Double.isNaN(size) ? 0 : 1;
    }
    return sum / count;
  }

  /** 1 if training could have had this level. Otherwise a round factor: best, a power of ten. */
  double factorOf(double level) {
    if (!(level > 0 && leastLevel > 0)
        || (level <= OTHER_SCALE * mostLevel && level >= leastLevel / OTHER_SCALE)) {
      return 1;
    }
    double ratio = level / Math.sqrt(leastLevel * mostLevel);
    double tens = Math.pow(10, Math.rint(Math.log10(ratio)));
    boolean fits = level / tens <= SEASONS * mostLevel && level / tens >= leastLevel / SEASONS;
    return fits ? tens : Math.pow(2, Math.rint(Math.log(ratio) / Math.log(2)));
  }

  State state() {
    return State.builder()
        .put("low", low)
        .put("high", high)
        .put("least_level", leastLevel)
        .put("most_level", mostLevel)
        .build();
  }

  static LoadRange restore(State state) {
    return new LoadRange(
        state.number("low"),
        state.number("high"),
        state.number("least_level"),
        state.number("most_level"));
  }
}
