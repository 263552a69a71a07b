package io.loadcast.pipeline;

import io.loadcast.combine.MemberForecasts;
import io.loadcast.combine.Weighing;
import io.loadcast.core.Internal;
import io.loadcast.export.ExportGraph;
import io.loadcast.series.LoadSeries;
import io.loadcast.state.State;
import io.loadcast.text.Table;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** What a {@link Method} learned. It is immutable, and safe to share between threads. */
@Internal
public interface Predictor {
  /** About a fortnight of days, before held-out errors outweigh the prior weights. */
  double NETWORKS_WORTH = 10;

  /**
   * Each member's forecast for the horizon after the end of a history.
   *
   * <p>The history has the training data's step and drivers, but any start and length, and gaps
   * anywhere, even in the drivers' future. It should read only the end that it needs.
   *
   * @throws io.loadcast.forecast.ShortHistoryException if the history is too short for its inputs
   */
  MemberForecasts predict(LoadSeries history);

  /** The same from each of some rising sizes of the history, using nothing that came after it. */
  default List<MemberForecasts> predict(LoadSeries history, int[] origins) {
    return Arrays.stream(origins).mapToObj(origin -> predict(history.head(origin))).toList();
  }

  /** The same within the training data, all of which may go into the scaling. */
  default List<MemberForecasts> hindcast(LoadSeries history, int[] origins) {
    return predict(history, origins);
  }

  /** Each member's share of the forecast. They sum to 1. */
  default double[] weights() {
    return new double[] {1};
  }

  /**
   * How many independent origins those weights count as. Networks' errors differ much by chance.
   */
  default double worthOfWeights() {
    return NETWORKS_WORTH;
  }

  /** The same predictor with the weights that its held-out errors gave. */
  default Predictor weighed(Weighing.Result result) {
    return this;
  }

  /** A quick update to longer or newer histories; empty if a fresh fit is the only way. */
  default Optional<Predictor> continuedOn(List<LoadSeries> set, Task task) {
    return Optional.empty();
  }

  State state();

  /** What {@code inspect} shows. */
  default List<Table> describe() {
    return List.of();
  }

  /** Its networks as one DL4J graph; empty if it is made of none. */
  default Optional<ExportGraph> exportGraph() {
    return Optional.empty();
  }

  /** Which conditions of its formula this history does not meet. */
  default List<String> unmetConditions(LoadSeries history) {
    return List.of();
  }
}
