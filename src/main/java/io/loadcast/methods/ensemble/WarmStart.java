package io.loadcast.methods.ensemble;

import io.loadcast.compute.dense.Topology;
import io.loadcast.core.Internal;
import io.loadcast.features.FeatureSet;
import io.loadcast.features.InputGroup;
import io.loadcast.features.Scaling;
import io.loadcast.learn.network.Network;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A network's weights by name and without their scaling, from which a network with other inputs or
 * more units can start. Inputs are matched by name, and units by their layer and their place in it.
 *
 * @param units the weight of each source of each unit
 * @param centres the value of each input at which it adds nothing
 */
@Internal
public record WarmStart(Map<String, Map<String, Double>> units, Map<String, Double> centres) {
  private static final String BIAS = "bias";

  static WarmStart of(Network network, FeatureSet features) {
    List<Scaling> scalings = scalings(features);
    List<String> names = slotNames(network.topology(), features);
    Map<String, Double> centres = new HashMap<>();
    for (int input = 0; input < scalings.size(); input++) {
      centres.put(names.get(input), scalings.get(input).centre());
    }
    Map<String, Map<String, Double>> units = new HashMap<>();
    double[] weights = network.weights();
    for (Topology.Layer layer : network.topology().layers()) {
      int[] sources = layer.sources();
      Scaling output = output(layer, network.topology(), features);
      for (int unit = 0, at = layer.firstWeight(); unit < layer.units(); unit++) {
        Map<String, Double> links = new HashMap<>();
        for (int source : sources) {
          double spread = source < scalings.size() ? scalings.get(source).spread() : 1;
          links.put(names.get(source), weights[at++] * output.spread() / spread);
        }
        links.put(BIAS, weights[at++] * output.spread() + output.centre());
        units.put(names.get(layer.firstSlot() + unit), links);
      }
    }
    return new WarmStart(units, centres);
  }

  /**
   * A network of this shape that gives what the old one gave. A new input or unit starts with no
   * weight in the old units, and a new unit with random weights of its own.
   */
  Network network(Topology shape, FeatureSet features, long seed) {
    List<Scaling> scalings = scalings(features);
    List<String> names = slotNames(shape, features);
    double[] weights = Network.random(shape, seed).weights();
    for (Topology.Layer layer : shape.layers()) {
      int[] sources = layer.sources();
      Scaling output = output(layer, shape, features);
      for (int unit = 0; unit < layer.units(); unit++) {
        Map<String, Double> links = units.get(names.get(layer.firstSlot() + unit));
        if (links == null) {
          continue;
        }
        int at = layer.firstWeight() + unit * layer.fanIn();
        double bias = links.getOrDefault(BIAS, 0.0);
        for (int source : sources) {
          double weight = links.getOrDefault(names.get(source), 0.0);
          if (source < scalings.size()) {
            Scaling now = scalings.get(source);
            bias += weight * (now.centre() - centres.getOrDefault(names.get(source), 0.0));
            weight *= now.spread();
          }
          weights[at++] = weight / output.spread();
        }
        weights[at] = (bias - output.centre()) / output.spread();
      }
    }
    return Network.of(shape, weights);
  }

  /** Only the last layer's values are scaled. */
  private static Scaling output(Topology.Layer layer, Topology shape, FeatureSet features) {
    boolean last = layer.firstSlot() + layer.units() == shape.slots();
    return last ? features.target() : new Scaling(0, 1, 0, 0);
  }

  private static List<Scaling> scalings(FeatureSet features) {
    return features.groups().stream().flatMap(group -> group.scalings().stream()).toList();
  }

  /** Layers are counted from the output, as a branch that comes or goes is among the first. */
  private static List<String> slotNames(Topology shape, FeatureSet features) {
    List<String> names = new ArrayList<>();
    for (InputGroup group : features.groups()) {
      group.names().forEach(name -> names.add(group.name() + ", " + name));
    }
    for (int k = 0; k < shape.layers().size(); k++) {
      for (int unit = 0; unit < shape.layers().get(k).units(); unit++) {
        names.add("layer " + (shape.layers().size() - k) + ", unit " + unit);
      }
    }
    return names;
  }
}
