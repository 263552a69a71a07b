package io.loadcast.methods.ensemble;

import io.loadcast.compute.Compute;
import io.loadcast.compute.dense.Examples;
import io.loadcast.compute.dense.Topology;
import io.loadcast.compute.dispatch.NetworkKernels;
import io.loadcast.core.Internal;
import io.loadcast.features.TrainingRows;
import io.loadcast.learn.network.Network;
import io.loadcast.optim.Optimiser;
import java.util.Arrays;

/** A way to train one network on its rows. */
@Internal
public interface TrainingSchedule {
  /** Trains from random weights. */
  TrainedNetwork train(Network start, TrainingRows rows, Compute compute);

  /** Trains on from a member that was fitted to older rows. */
  default TrainedNetwork resume(TrainedNetwork before, TrainingRows rows, Compute compute) {
    return train(before.network(), rows, compute);
  }

  /** Whether a later fit goes on from an earlier one, and not from the first weights again. */
  default boolean resumes() {
    return true;
  }

  /** About how many multiplications {@link #train} does, by which its device is chosen. */
  default double work(Topology topology, int rows) {
    return NetworkKernels.work(topology, rows, rows, NetworkKernels.USUAL_STEPS);
  }

  /** One run of an optimiser on all the rows. */
  static TrainingSchedule of(Optimiser optimiser) {
    return (start, rows, compute) ->
        TrainedNetwork.of(
            start.train(optimiser, Examples.of(rows.inputs(), rows.targets()), compute));
  }

  /** One run that holds back every fifth day's rows, and keeps the weights best on those. */
  static TrainingSchedule stoppingEarly(Optimiser optimiser) {
    return (start, rows, compute) ->
        rows.size() < 10 * rows.perDay()
            ? of(optimiser).train(start, rows, compute)
            : TrainedNetwork.of(
                start.train(optimiser, part(rows, false), part(rows, true), compute));
  }

  private static Examples part(TrainingRows rows, boolean heldBack) {
    int[] chosen = new int[rows.size()];
    Arrays.setAll(chosen, row -> row);
    chosen = Arrays.stream(chosen).filter(r -> (r / rows.perDay() % 5 == 2) == heldBack).toArray();
    return Examples.of(
        Arrays.stream(chosen).mapToObj(r -> rows.inputs()[r]).toArray(double[][]::new),
        Arrays.stream(chosen).mapToObj(r -> rows.targets()[r]).toArray(double[][]::new));
  }
}
