package io.loadcast.methods.ensemble;

import io.loadcast.compute.dense.Topology;
import io.loadcast.core.Internal;
import io.loadcast.features.InputGroup;
import io.loadcast.features.TrainingSet;
import io.loadcast.learn.network.Topologies;
import java.util.Arrays;
import java.util.List;

/**
 * How to train one committee: networks of one shape that differ in their seeds and rows.
 *
 * @param rows the most rows that each member draws
 * @param prior its share of a blend before any error has been seen
 * @param starts the weights that its members start from, in turn; empty for random ones
 */
@Internal
public record CommitteeSpec(
    String name,
    TrainingSet trainingSet,
    Topology topology,
    TrainingSchedule schedule,
    int members,
    int rows,
    double prior,
    List<WarmStart> starts) {
  /** Members that start from random weights. */
  public CommitteeSpec(
      String name,
      TrainingSet trainingSet,
      Topology topology,
      TrainingSchedule schedule,
      int members,
      int rows,
      double prior) {
    this(name, trainingSet, topology, schedule, members, rows, prior, List.of());
  }

  /**
   * The parallel network on pooled inputs: a hub, branches a third as wide, and a linear bypass.
   */
  public static Topology pooled(TrainingSet trainingSet, int hub) {
    int[] inputs = trainingSet.features().groups().stream().mapToInt(InputGroup::size).toArray();
    int[][] hidden = new int[inputs.length][];
    Arrays.setAll(hidden, branch -> new int[] {branch == inputs.length - 1 ? hub : (hub + 2) / 3});
    return Topologies.parallel(inputs, hidden, 1, true);
  }

  /** The parallel network on a feature set's groups, with so many units in each layer of each. */
  public static Topology parallel(TrainingSet trainingSet, int[] units, int depth) {
    int[][] hidden = new int[units.length][depth];
    for (int branch = 0; branch < units.length; branch++) {
      Arrays.fill(hidden[branch], units[branch]);
    }
    int[] inputs = trainingSet.features().groups().stream().mapToInt(InputGroup::size).toArray();
    return Topologies.parallel(inputs, hidden, 1);
  }
}
