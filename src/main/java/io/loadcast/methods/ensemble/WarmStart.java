package io.loadcast.methods.ensemble;

import io.loadcast.compute.dense.Topology;
import io.loadcast.features.FeatureSet;
import io.loadcast.features.Scaling;
import io.loadcast.learn.network.Network;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/** Carries a network's weights over to one with other inputs or more units. */
final class WarmStart {
  private WarmStart() {}

  /**
   * A network of the new shape that gives what the old one gave. Inputs are matched by name, and
   * units by their layer's name and their place in it. A new input or unit starts with no weight in
   * the old units, and a new unit with random weights of its own.
   */
  static Network of(Network old, FeatureSet before, Topology shape, FeatureSet after, long seed) {
    List<String> oldSlots = slotNames(old.topology(), before);
    List<String> newSlots = slotNames(shape, after);
    Map<String, Double> known = new HashMap<>();
    double[] oldWeights = rescaled(old, before, after);
    visit(old.topology(), oldSlots, (link, index) -> known.put(link, oldWeights[index]));
    double[] weights = Network.random(shape, seed).weights();
    Set<String> oldUnits = new HashSet<>(oldSlots);
    visit(
        shape,
        newSlots,
        (link, index) -> {
          boolean isOld = oldUnits.contains(link.substring(0, link.indexOf('\n')));
          weights[index] = known.getOrDefault(link, isOld ? 0 : weights[index]);
        });
    return Network.of(shape, weights);
  }

  /** The old weights for the new centres and spreads of the inputs and of the output. */
  private static double[] rescaled(Network old, FeatureSet before, FeatureSet after) {
    Map<String, Scaling> now = new HashMap<>();
    after
        .groups()
        .forEach(
            g ->
                IntStream.range(0, g.size())
                    .forEach(k -> now.put(g.names().get(k), g.scalings().get(k))));
    List<String> names = before.groups().stream().flatMap(group -> group.names().stream()).toList();
    List<Scaling> then =
        before.groups().stream().flatMap(group -> group.scalings().stream()).toList();
    double[] weights = old.weights();
    List<Topology.Layer> layers = old.topology().layers();
    for (Topology.Layer layer : layers) {
      int[] sources = layer.sources();
      for (int first = layer.firstWeight();
          first < layer.firstWeight() + layer.weights();
          first += layer.fanIn()) {
        for (int k = 0; k < sources.length; k++) {
          if (sources[k] < names.size()) {
            Scaling was = then.get(sources[k]);
            Scaling is = now.getOrDefault(names.get(sources[k]), was);
            weights[first + sources.length] +=
                weights[first + k] * (is.centre() - was.centre()) / was.spread();
            weights[first + k] *= is.spread() / was.spread();
          }
        }
      }
    }
    for (int k = layers.get(layers.size() - 1).firstWeight(); k < weights.length; k++) {
      weights[k] *= before.target().spread() / after.target().spread();
    }
    weights[weights.length - 1] +=
        (before.target().centre() - after.target().centre()) / after.target().spread();
    return weights;
  }

  /** Gives each weight's index, under the names of its unit and of its source. */
  private static void visit(Topology shape, List<String> slots, BiConsumer<String, Integer> each) {
    for (Topology.Layer layer : shape.layers()) {
      int[] sources = layer.sources();
      for (int unit = 0; unit < layer.units(); unit++) {
        for (int k = 0; k < layer.fanIn(); k++) {
          String source = k < sources.length ? slots.get(sources[k]) : "bias";
          each.accept(
              slots.get(layer.firstSlot() + unit) + "\n" + source,
              layer.firstWeight() + unit * layer.fanIn() + k);
        }
      }
    }
  }

  /** Layers are counted from the output, as a branch that comes or goes is among the first. */
  private static List<String> slotNames(Topology shape, FeatureSet features) {
    List<String> names = new ArrayList<>();
    features
        .groups()
        .forEach(group -> group.names().forEach(name -> names.add(group.name() + ", " + name)));
    for (int k = 0; k < shape.layers().size(); k++) {
      for (int unit = 0; unit < shape.layers().get(k).units(); unit++) {
        names.add("layer " + (shape.layers().size() - k) + ", unit " + unit);
      }
    }
    return names;
  }
}
