package io.loadcast.models.longterm;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;

/** The forecasters that are combined. Each reads an {@link Outlook} and keeps nothing. */
enum Member {
  DAMPED("damped trend smoothing", 0.3, 0.4) {
    @Override
    double[] forecast(Outlook outlook) {
      return outlook.damped();
    }
  },

  LEVEL("level smoothing", 0.2, 0.1) {
    @Override
    double[] forecast(Outlook outlook) {
      return outlook.level();
    }
  },

  /** The smoothed level, rising by the mean step of the past in units of load. */
  DRIFT("drift", 0.15, 0.5) {
    @Override
    double[] forecast(Outlook outlook) {
      Scale scale = outlook.scale();
      double[] past = outlook.adjusted();
      int span = Math.min(past.length - 1, outlook.steps(DRIFT_YEARS));
      int width = Math.max(1, Math.min(outlook.steps(1), span / 2));
      int first = past.length - 1 - span;
      double rise =
          scale.invert(StatUtils.mean(past, past.length - width, width))
              - scale.invert(StatUtils.mean(past, first, width));
      double step = rise / (span + 1 - width + outlook.steps(DRIFT_SHRINK));
      double[] values = new double[outlook.horizon()];
      for (int i = 0; i < values.length; i++) {
        double wave = outlook.season()[past.length + i];
        values[i] = wave + scale.moved(outlook.level()[i] - wave, step * (i + 1));
      }
      return values;
    }
  },

  /** The mean of the last year, which a mild winter or a hot month hardly moves. */
  YEAR_MEAN("last year's mean", 0.15, 0) {
    @Override
    boolean suits(Outlook outlook) {
      return outlook.year() >= 2 && outlook.past().length >= outlook.steps(1);
    }

    @Override
    double[] forecast(Outlook outlook) {
      double[] past = outlook.adjusted();
      int length = outlook.steps(1);
      double mean = StatUtils.mean(past, past.length - length, length);
      int years = (int) Math.min(GROWTH_YEARS, past.length / length - 1);
      double growth =
          years < 1
              ? 0
              : (mean - StatUtils.mean(past, past.length - (years + 1) * length, length))
                  / (years + GROWTH_SHRINK);
      double[] values = new double[outlook.horizon()];
      Arrays.setAll(
          values,
          i ->
              mean
                  + growth * (i + (length + 1) / 2.0) / length
                  + outlook.season()[past.length + i]);
      return values;
    }
  },

  PATTERNS("GRNN on yearly patterns", 0.2, 0) {
    @Override
    boolean suits(Outlook outlook) {
      return outlook.year() >= 2 && outlook.past().length >= outlook.steps(3);
    }

    @Override
    double[] forecast(Outlook outlook) {
      return YearlyPatterns.forecast(outlook);
    }
  };

  private static final double DRIFT_YEARS = 12.0;
  private static final double DRIFT_SHRINK = 1.0;
  private static final double GROWTH_YEARS = 5.0;
  private static final double GROWTH_SHRINK = 2.0;

  private final String title;
  private final double seasonalPrior;
  private final double annualPrior;

  Member(String title, double seasonalPrior, double annualPrior) {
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
  boolean suits(Outlook outlook) {
    return true;
  }

  /** A value on the working scale for each step of the horizon. */
  abstract double[] forecast(Outlook outlook);
}
