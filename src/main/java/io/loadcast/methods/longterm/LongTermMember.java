package io.loadcast.methods.longterm;

import io.loadcast.tuning.Constant;
import io.loadcast.tuning.Constants;
import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The forecasters that are combined. Each reads a {@link Decomposition} and keeps nothing. One with
 * no prior weight serves only older zips.
 */
enum LongTermMember {
  DAMPED("damped trend smoothing", 0.25, 0.4) {
    @Override
    double[] forecast(Decomposition parts, Constants constants) {
      return parts.damped();
    }
  },

  LEVEL("level smoothing", 0.15, 0.1) {
    @Override
    double[] forecast(Decomposition parts, Constants constants) {
      return parts.level();
    }
  },

  /** The smoothed level, rising by the mean step of the past in units of load. */
  DRIFT("drift", 0.1, 0) {
    @Override
    double[] forecast(Decomposition parts, Constants constants) {
      WorkingScale scale = parts.scale();
      double[] past = parts.adjusted();
      int span = Math.min(past.length - 1, parts.steps(constants.get(Constant.DRIFT_YEARS)));
      int width = Math.max(1, Math.min(parts.steps(1), span / 2));
      int first = past.length - 1 - span;
      double rise =
          scale.invert(StatUtils.mean(past, past.length - width, width))
              - scale.invert(StatUtils.mean(past, first, width));
      double step = rise / (span + 1 - width + parts.steps(constants.get(Constant.DRIFT_YEARS, 1)));
      double[] values = new double[parts.horizon()];
      for (int i = 0; i < values.length; i++) {
        double wave = parts.season()[past.length + i];
        values[i] = wave + scale.moved(parts.level()[i] - wave, step * (i + 1));
      }
      return values;
    }
  },

  /** The mean of the last year, which a mild winter or a hot month hardly moves. */
  YEAR_MEAN("last year's mean", 0.1, 0) {
    @Override
    boolean suits(Decomposition parts) {
      return parts.year() >= 2 && parts.past().length >= parts.steps(1);
    }

    @Override
    double[] forecast(Decomposition parts, Constants constants) {
      double[] past = parts.adjusted();
      int length = parts.steps(1);
      double mean = StatUtils.mean(past, past.length - length, length);
      int years = (int) Math.min(constants.get(Constant.GROWTH_YEARS), past.length / length - 1);
      double growth =
          years < 1
              ? 0
              : (mean - StatUtils.mean(past, past.length - (years + 1) * length, length))
                  / (years + constants.get(Constant.GROWTH_YEARS, 1));
      double[] values = new double[parts.horizon()];
      Arrays.setAll(
          values,
          i -> mean + growth * (i + (length + 1) / 2.0) / length + parts.season()[past.length + i]);
      return values;
    }
  },

  ARIMA("seasonal ARIMA", 0.2, 0.1) {
    @Override
    boolean suits(Decomposition parts) {
      return parts.past().length >= Math.max(4, parts.steps(2));
    }

    @Override
    double[] forecast(Decomposition parts, Constants constants) {
      return SeasonalArima.forecast(parts, constants);
    }
  },

  THETA("theta", 0.2, 0.4) {
    @Override
    boolean suits(Decomposition parts) {
      return parts.past().length >= parts.steps(1);
    }

    @Override
    double[] forecast(Decomposition parts, Constants constants) {
      return Theta.forecast(parts, constants);
    }
  },

  PATTERNS("GRNN on yearly patterns", 0, 0) {
    @Override
    boolean suits(Decomposition parts) {
      return parts.year() >= 2 && parts.past().length >= parts.steps(3);
    }

    @Override
    double[] forecast(Decomposition parts, Constants constants) {
      return YearlyPatterns.forecast(parts, Math.max(2, constants.get(Constant.PATTERN_YEARS)));
    }
  };

  private final String title;
  private final double seasonalPrior;
  private final double annualPrior;

  LongTermMember(String title, double seasonalPrior, double annualPrior) {
    this.title = title;
    this.seasonalPrior = seasonalPrior;
    this.annualPrior = annualPrior;
  }

  String title() {
    return title;
  }

  /** Its weight before any validation. */
  double prior(double year) {
    return year >= 2 ? seasonalPrior : annualPrior;
  }

  /** Whether the step and the length of the history allow it. */
  boolean suits(Decomposition parts) {
    return true;
  }

  /** A value on the working scale for each step of the horizon. */
  abstract double[] forecast(Decomposition parts, Constants constants);
}
