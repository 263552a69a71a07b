package io.loadcast.features;

import io.loadcast.compute.Compute;
import io.loadcast.core.Internal;
import io.loadcast.series.LoadSeries;
import java.util.List;

/**
 * A history made ready for training: its feature set, and rows that many learners can each draw.
 */
@Internal
public record TrainingSet(FeatureSet features, Draw draw) {
  /** The source of the rows. */
  public interface Draw {
    TrainingRows rows(int most, long seed);
  }

  /**
   * Lags that suit the step, the calendar and the drivers, for a target that follows growth.
   *
   * @param branches empty for the usual ones: weather, calendar and, as the hub, past load
   */
  public static TrainingSet lagged(
      LoadSeries history, FeatureRequest request, List<Branch> branches) {
    return LaggedFeatures.of(history, request, branches, false);
  }

  /** The same with lags of what the load did beyond a regression on calendar and weather. */
  public static TrainingSet beyondBaseline(
      LoadSeries history, FeatureRequest request, List<Branch> branches) {
    return LaggedFeatures.of(history, request, branches, true);
  }

  /** The thesis's: one period's columns predict the load of the same period a season later. */
  public static TrainingSet samePeriod(
      LoadSeries history, FeatureRequest request, List<Branch> branches) {
    return SamePeriodFeatures.of(request.model(), history, request.horizon(), branches);
  }

  /** Scale-free inputs for a set of series, and up to {@code most} rows from all of them. */
  public static TrainingSet pooled(
      List<LoadSeries> set,
      FeatureRequest request,
      List<String> statics,
      int most,
      long seed,
      Compute compute) {
    return PooledSample.of(set, request, statics, most, seed, compute);
  }

  /** Up to {@code most} rows. The seed picks them where there are more to choose from. */
  public TrainingRows rows(int most, long seed) {
    return draw.rows(most, seed);
  }
}
