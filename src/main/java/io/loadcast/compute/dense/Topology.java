package io.loadcast.compute.dense;

import io.loadcast.core.InputException;
import io.loadcast.core.Internal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The shape of a network: any acyclic graph of dense layers.
 *
 * <p>Every value has a numbered <em>slot</em>: the inputs first, then each layer's units in turn. A
 * layer reads any list of earlier slots, and any slots may be the outputs. The weights lie in one
 * vector, layer by layer and unit by unit: one for each source, then the bias.
 */
@Internal
public final class Topology {
  /** Far beyond what a second-order method can train, and small enough to allocate. */
  public static final int MOST_WEIGHTS = 1 << 24;

  private final int inputs;
  private final List<Layer> layers;
  private final int[] outputs;

  private Topology(int inputs, List<Layer> layers, int[] outputs) {
    this.inputs = inputs;
    this.layers = List.copyOf(layers);
    this.outputs = outputs;
  }

  /** Starts a network over rows of so many inputs. */
  public static Builder builder(int inputs) {
    return new Builder(inputs);
  }

  /** The slots from {@code first} up to but not including {@code end}. */
  public static int[] range(int first, int end) {
    return IntStream.range(first, end).toArray();
  }

  public int inputs() {
    return inputs;
  }

  public int outputs() {
    return outputs.length;
  }

  public int[] outputSlots() {
    return outputs.clone();
  }

  /** In an order in which they can be evaluated. */
  public List<Layer> layers() {
    return layers;
  }

  /** The number of inputs and units. */
  public int slots() {
    Layer last = layers.get(layers.size() - 1);
    return last.firstSlot + last.units;
  }

  /** The number of weights, biases included. */
  public int weights() {
    Layer last = layers.get(layers.size() - 1);
    return last.firstWeight + last.weights();
  }

  /** What a layer's units weigh: its sources, then for a bias the slot after the last. */
  public int[] fedSlots(int index) {
    Layer layer = layers.get(index);
    int[] fed = Arrays.copyOf(layer.sources, layer.fanIn());
    Arrays.fill(fed, layer.sources.length, fed.length, slots());
    return fed;
  }

  /** One dense layer. */
  public static final class Layer {
    private final int units;
    private final Activation activation;
    private final int[] sources;
    private final boolean biased;
    private final int firstSlot;
    private final int firstWeight;

    private Layer(int units, Activation activation, int[] sources, boolean biased, Builder after) {
      this.units = units;
      this.activation = activation;
      this.sources = sources;
      this.biased = biased;
      this.firstSlot = after.slots;
      this.firstWeight = after.weights;
    }

    public int units() {
      return units;
    }

    public Activation activation() {
      return activation;
    }

    public int[] sources() {
      return sources.clone();
    }

    public boolean biased() {
      return biased;
    }

    public int firstSlot() {
      return firstSlot;
    }

    public int firstWeight() {
      return firstWeight;
    }

    /** The weights of one unit, its bias included. */
    public int fanIn() {
      return sources.length + (biased ? 1 : 0);
    }

    public int weights() {
      return units * fanIn();
    }
  }

  /** Adds layers one at a time. */
  public static final class Builder {
    private final int inputs;
    private final List<Layer> layers = new ArrayList<>();
    private int slots;
    private int weights;

    private Builder(int inputs) {
      require(inputs >= 0 && inputs <= MOST_WEIGHTS, "cannot have " + inputs + " inputs");
      this.inputs = inputs;
      this.slots = inputs;
    }

    /** Adds a layer with biases over the concatenated sources, and gives its units' slots. */
    public int[] dense(int units, Activation activation, int[]... sources) {
      return dense(units, activation, true, sources);
    }

    /** The same, with or without biases. */
    public int[] dense(int units, Activation activation, boolean biased, int[]... sources) {
      Layer layer = new Layer(units, activation, joined(sources, 0), biased, this);
      require(units > 0 && layer.fanIn() > 0, "needs a unit and a weight in every layer");
      require(
          weights + (long) units * layer.fanIn() <= MOST_WEIGHTS,
          "may have at most " + MOST_WEIGHTS + " weights. Use fewer units");
      layers.add(layer);
      slots += units;
      weights += layer.weights();
      return range(layer.firstSlot, slots);
    }

    /** The network whose outputs are the given units, concatenated. */
    public Topology build(int[]... outputs) {
      int[] all = joined(outputs, inputs);
      require(all.length > 0, "needs an output");
      return new Topology(inputs, layers, all);
    }

    private int[] joined(int[][] parts, int least) {
      int[] all = Arrays.stream(parts).flatMapToInt(Arrays::stream).toArray();
      for (int slot : all) {
        if (slot < least || slot >= slots) {
          throw new InputException("A network refers to value " + slot + ", which it lacks there.");
        }
      }
      return all;
    }

    private static void require(boolean holds, String demand) {
      if (!holds) {
        throw new InputException("A network " + demand + ".");
      }
    }
  }
}
