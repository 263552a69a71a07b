package io.loadcast.features;

import io.loadcast.core.Internal;
import io.loadcast.io.Inspection;
import io.loadcast.series.Driver;
import io.loadcast.series.LoadSeries;

/** Pearson's correlation, by which the thesis screens its inputs. */
@Internal
public final class Correlation {
  private Correlation() {}

  /** Over the intervals that have both a reading and a value; 0 if either does not vary. */
  public static double withLoad(LoadSeries history, Driver driver) {
    double r = Inspection.correlation(history, driver);
    return Double.isFinite(r) ? r : 0;
  }
}
