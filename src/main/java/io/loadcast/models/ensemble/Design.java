package io.loadcast.models.ensemble;

import io.loadcast.compute.dense.Topology;
import io.loadcast.core.Internal;
import io.loadcast.features.Framed;
import io.loadcast.features.Group;
import io.loadcast.learn.network.Topologies;
import java.util.Arrays;

/**
 * How to train one committee: networks of one shape that differ in their seeds and rows.
 *
 * @param rows the most rows that each member draws
 * @param prior its share of a blend before any error has been seen
 */
@Internal
public record Design(
    String name,
    Framed framed,
    Topology topology,
    Regime regime,
    int members,
    int rows,
    double prior) {
  /** The parallel network on a framing's groups, with so many units in each layer of each. */
  public static Topology parallel(Framed framed, int[] units, int depth) {
    int[][] hidden = new int[units.length][depth];
    for (int branch = 0; branch < units.length; branch++) {
      Arrays.fill(hidden[branch], units[branch]);
    }
    int[] inputs = framed.framing().groups().stream().mapToInt(Group::size).toArray();
    return Topologies.parallel(inputs, hidden, 1);
  }
}
