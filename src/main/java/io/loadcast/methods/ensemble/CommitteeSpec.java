package io.loadcast.methods.ensemble;

import io.loadcast.compute.dense.Topology;
import io.loadcast.core.Internal;
import io.loadcast.features.InputGroup;
import io.loadcast.features.TrainingSet;
import io.loadcast.learn.network.Topologies;
import java.util.Arrays;

/**
 * How to train one committee: networks of one shape that differ in their seeds and rows.
 *
 * @param rows the most rows that each member draws
 * @param prior its share of a blend before any error has been seen
 */
@Internal
public record CommitteeSpec(
    String name,
    TrainingSet trainingSet,
    Topology topology,
    TrainingSchedule schedule,
    int members,
    int rows,
    double prior) {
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
