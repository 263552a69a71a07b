package io.loadcast.features;

import io.loadcast.core.Internal;
import io.loadcast.series.Driver;
import io.loadcast.series.LoadSeries;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/** Pearson's correlation, by which the thesis screens its inputs. */
@Internal
public final class Correlation {
  private Correlation() {}

  /** Over the intervals that have both a reading and a value; NaN if either does not vary. */
  public static double withLoad(LoadSeries history, Driver driver) {
    SimpleRegression pairs = new SimpleRegression();
    for (int i = 0; i < history.size(); i++) {
      if (!Double.isNaN(history.load(i) + driver.value(i))) {
        pairs.addData(driver.value(i), history.load(i));
      }
    }
    return pairs.getR();
  }
}
