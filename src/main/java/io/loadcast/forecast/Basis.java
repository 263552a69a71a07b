package io.loadcast.forecast;

import io.loadcast.core.Internal;
import java.io.Serializable;

/**
 * What a forecast carries beside its figures. Times are in seconds from 1970.
 *
 * @param issued its issue time, or {@link #UNKNOWN}
 * @param delivery the first time that was asked for, or {@link #UNKNOWN} for all of it
 * @param skipped the steps between its origin and its index 0
 * @param correlation of its errors at each distance in steps, from 0; empty if it is not known
 * @param weather the load under each weather scenario, where it rests on any
 */
@Internal
public record Basis(
    long issued, long delivery, int skipped, double[] correlation, WeatherCourses weather)
    implements Serializable {
  public static final long UNKNOWN = Long.MIN_VALUE;
  public static final Basis NONE =
      new Basis(UNKNOWN, UNKNOWN, 0, new double[0], WeatherCourses.NONE);

  public Basis scheduled(long issueTime, long firstTime) {
    return new Basis(issueTime, firstTime, skipped, correlation, weather);
  }

  public Basis skipping(int steps) {
    return new Basis(issued, delivery, skipped + steps, correlation, weather);
  }

  public Basis correlated(double[] byDistance) {
    return new Basis(issued, delivery, skipped, byDistance, weather);
  }

  Basis resting(WeatherCourses courses) {
    return new Basis(issued, delivery, skipped, correlation, courses);
  }
}
