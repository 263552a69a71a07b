package io.loadcast.learn.graph;

import io.loadcast.compute.dense.Topology;
import io.loadcast.core.InputException;
import io.loadcast.learn.network.Network;
import io.loadcast.learn.network.Topologies;
import java.util.ArrayList;
import java.util.List;
import org.deeplearning4j.nn.conf.ComputationGraphConfiguration;
import org.deeplearning4j.nn.conf.NeuralNetConfiguration;
import org.deeplearning4j.nn.graph.ComputationGraph;

/**
 * Builds Huang's parallel network (2005) as a DL4J graph. Each branch has its own columns and its
 * own stack of tanh layers. The last branch is the hub, whose {@link LateralLayer}s also hear the
 * other branches' layers of their depth. A linear layer reads the top of every branch.
 *
 * <pre>{@code
 * ComputationGraph graph =
 *     ParallelGraph.withOutputs(1).branch("weather", 3, 12).branch("load", 2, 12).build(7);
 * }</pre>
 *
 * <p>The graph has one input, which holds the branches' columns in their order. Its layers are
 * named {@code weather-1}, {@code weather-2} and so on, and {@code output}. Immutable.
 */
public final class ParallelGraph {
  private record Branch(String name, int inputs, int[] hidden) {}

  private final int outputs;
  private final List<Branch> branches;

  private ParallelGraph(int outputs, List<Branch> branches) {
    this.outputs = outputs;
    this.branches = branches;
  }

  /** A network that has no branch yet. */
  public static ParallelGraph withOutputs(int outputs) {
    return new ParallelGraph(outputs, List.of());
  }

  /**
   * The same with one more branch, which is the hub unless another follows.
   *
   * @param inputs its number of columns
   * @param hidden its layers' widths. No branch may be deeper than the hub.
   */
  public ParallelGraph branch(String name, int inputs, int... hidden) {
    if (inputs < 1 || branches.stream().anyMatch(branch -> branch.name.equals(name))) {
      throw new InputException("The branch '" + name + "' needs an input and a name of its own.");
    }
    List<Branch> more = new ArrayList<>(branches);
    more.add(new Branch(name, inputs, hidden.clone()));
    return new ParallelGraph(outputs, more);
  }

  /** The graph in double precision, with small random weights that depend on the seed alone. */
  public ComputationGraph build(long seed) {
    return Graphs.of(Network.random(topology(), seed), names());
  }

  /** The configuration under your own DL4J settings, such as an updater for {@code fit}. */
  public ComputationGraphConfiguration configuration(NeuralNetConfiguration.Builder settings) {
    return GraphWriter.write(topology(), names(), settings);
  }

  private Topology topology() {
    return Topologies.parallel(
        branches.stream().mapToInt(Branch::inputs).toArray(),
        branches.stream().map(Branch::hidden).toArray(int[][]::new),
        outputs);
  }

  private List<String> names() {
    List<String> names = new ArrayList<>();
    for (int depth = 1; depth <= branches.get(branches.size() - 1).hidden.length; depth++) {
      for (Branch branch : branches) {
        if (depth <= branch.hidden.length) {
          names.add(branch.name + "-" + depth);
        }
      }
    }
    return names;
  }
}
