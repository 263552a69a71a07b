package io.loadcast.learn.graph;

import io.loadcast.compute.dense.Activation;
import io.loadcast.compute.dense.Topology;
import io.loadcast.core.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.deeplearning4j.nn.conf.ComputationGraphConfiguration;
import org.deeplearning4j.nn.conf.graph.LayerVertex;
import org.deeplearning4j.nn.conf.graph.MergeVertex;
import org.deeplearning4j.nn.conf.graph.SubsetVertex;
import org.deeplearning4j.nn.conf.layers.ActivationLayer;
import org.deeplearning4j.nn.conf.layers.BaseLayer;
import org.deeplearning4j.nn.conf.layers.DenseLayer;
import org.deeplearning4j.nn.conf.layers.DropoutLayer;
import org.deeplearning4j.nn.conf.layers.FeedForwardLayer;
import org.deeplearning4j.nn.conf.layers.LossLayer;
import org.deeplearning4j.nn.conf.layers.OutputLayer;
import org.deeplearning4j.nn.graph.ComputationGraph;
import org.deeplearning4j.nn.layers.wrapper.BaseWrapperLayer;
import org.deeplearning4j.nn.multilayer.MultiLayerNetwork;
import org.jspecify.annotations.Nullable;
import org.nd4j.linalg.activations.IActivation;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.lossfunctions.ILossFunction;
import org.nd4j.linalg.lossfunctions.impl.LossL2;

/** Finds the engine's topology in a DL4J network, or names the part that has none. */
final class GraphReader {
  /** Exact classes, since a subclass may compute something else. */
  private static final Set<Class<?>> DENSE =
      Set.of(DenseLayer.class, OutputLayer.class, LateralLayer.class);

  /** What hands values on. Dropout does so too once training is over. */
  private static final Set<Class<?>> PASSING =
      Set.of(MergeVertex.class, DropoutLayer.class, ActivationLayer.class, LossLayer.class);

  /** A vertex, whose {@code kind} is its configuration or its layer's. */
  private record Node(
      String name, Object kind, List<String> inputs, Map<String, INDArray> parameters) {}

  private final Map<String, Node> nodes = new LinkedHashMap<>();
  private final Map<String, int[]> slots = new HashMap<>();
  private final List<Map<String, INDArray>> parameters = new ArrayList<>();
  private final Set<String> folded = new HashSet<>();
  private final List<String> outputs;
  private final Topology.Builder builder;

  private GraphReader(List<String> inputs, int[] widths, List<String> outputs) {
    if (inputs.size() != widths.length) {
      throw new InputException(
          "The network takes the inputs %s, but the data has %d arrays of features."
              .formatted(inputs, widths.length));
    }
    this.outputs = outputs;
    this.builder = Topology.builder(Arrays.stream(widths).sum());
    for (int i = 0, first = 0; i < widths.length; first += widths[i++]) {
      slots.put(inputs.get(i), Topology.range(first, first + widths[i]));
    }
  }

  /** Reads a graph whose inputs have the given widths. */
  static DenseGraph read(ComputationGraph graph, int... widths) {
    requireInitialised(graph.getLayers());
    ComputationGraphConfiguration conf = graph.getConfiguration();
    GraphReader reader = new GraphReader(conf.getNetworkInputs(), widths, conf.getNetworkOutputs());
    conf.getVertices()
        .forEach(
            (name, vertex) -> {
              List<String> inputs = Objects.requireNonNull(conf.getVertexInputs().get(name));
              if (vertex instanceof LayerVertex layer) {
                reader.add(name, graph.getLayer(name), layer.getPreProcessor(), inputs);
              } else {
                reader.nodes.put(name, new Node(name, vertex, inputs, Map.of()));
              }
            });
    return reader.read();
  }

  static DenseGraph read(MultiLayerNetwork network, int... widths) {
    requireInitialised(network.getLayers());
    List<String> names = new ArrayList<>(List.of("(input)"));
    for (org.deeplearning4j.nn.api.Layer layer : network.getLayers()) {
      // Unlike a graph's, these layers need not have names, or different ones.
      String name = layer.conf().getLayer().getLayerName();
      names.add(name == null || names.contains(name) ? "(layer " + layer.getIndex() + ")" : name);
    }
    int count = network.getnLayers();
    GraphReader reader = new GraphReader(names.subList(0, 1), widths, List.of(names.get(count)));
    for (int l = 0; l < count; l++) {
      Object preprocessor = network.getLayerWiseConfigurations().getInputPreProcess(l);
      reader.add(names.get(l + 1), network.getLayer(l), preprocessor, List.of(names.get(l)));
    }
    return reader.read();
  }

  private static void requireInitialised(Object @Nullable [] layers) {
    if (layers == null) {
      throw new InputException("The network has no parameters yet. Call its init() first.");
    }
  }

  private void add(
      String name,
      org.deeplearning4j.nn.api.Layer layer,
      @Nullable Object preprocessor,
      List<String> inputs) {
    // A wrapper, such as a frozen layer, shows the configuration of what it wraps.
    Object conf = layer instanceof BaseWrapperLayer ? layer : layer.conf().getLayer();
    boolean dense = DENSE.contains(conf.getClass());
    Object kind = dense && preprocessor != null ? preprocessor : conf;
    nodes.put(name, new Node(name, kind, inputs, dense ? layer.paramTable() : Map.of()));
  }

  private DenseGraph read() {
    nodes.values().forEach(GraphReader::requireDense);
    nodes.keySet().forEach(this::slotsOf);
    return new DenseGraph(builder.build(slotsOf(outputs)), parameters);
  }

  private static void requireDense(Node node) {
    Class<?> type = node.kind.getClass();
    if (!DENSE.contains(type) && !PASSING.contains(type) && type != SubsetVertex.class) {
      throw refusal(
          node,
          "is a " + type.getSimpleName(),
          "The engine trains dense, lateral and output layers, joined by merges and subsets.");
    }
    if (node.kind instanceof DenseLayer dense && dense.hasLayerNorm()) {
      throw refusal(node, "has layer normalisation", "Build it without.");
    }
    ILossFunction loss =
        node.kind instanceof OutputLayer output
            ? output.getLossFn()
            : node.kind instanceof LossLayer bare ? bare.getLossFn() : new LossL2();
    if (!(loss instanceof LossL2 squares) || squares.getWeights() != null) {
      throw refusal(node, "has the loss " + loss, "The engine minimises MSE or L2, unweighted.");
    }
  }

  private int[] slotsOf(List<String> names) {
    return names.stream().flatMapToInt(name -> Arrays.stream(slotsOf(name))).toArray();
  }

  private int[] slotsOf(String name) {
    int[] known = slots.get(name);
    if (known == null) {
      Node node = Objects.requireNonNull(nodes.get(name));
      known = evaluate(node, slotsOf(node.inputs));
      slots.put(name, known);
    }
    return known;
  }

  private int[] evaluate(Node node, int[] sources) {
    if (node.kind instanceof SubsetVertex subset) {
      if (subset.getTo() >= sources.length) {
        throw misfit(node, subset.getTo() + 1, sources);
      }
      return Arrays.copyOfRange(sources, subset.getFrom(), subset.getTo() + 1);
    }
    if (!DENSE.contains(node.kind.getClass())) {
      if (activation(node) != Activation.IDENTITY && !folded.contains(node.name)) {
        throw refusal(node, "is an activation on its own", "Move it into the dense layer before.");
      }
      return sources;
    }
    FeedForwardLayer layer = (FeedForwardLayer) node.kind;
    if (layer.getNIn() != sources.length) {
      throw misfit(node, layer.getNIn(), sources);
    }
    parameters.add(node.parameters);
    boolean biased = node.parameters.containsKey(LateralLayer.BIAS);
    Node activating = activatedBy(node);
    folded.add(activating.name);
    return builder.dense((int) layer.getNOut(), activation(activating), biased, sources);
  }

  /** A linear dense layer whose only reader is an activation takes that one's function. */
  private Node activatedBy(Node node) {
    List<Node> readers = nodes.values().stream().filter(n -> n.inputs.contains(node.name)).toList();
    boolean folds =
        activation(node) == Activation.IDENTITY
            && !outputs.contains(node.name)
            && readers.size() == 1
            && readers.get(0).inputs.size() == 1
            && PASSING.contains(readers.get(0).kind.getClass());
    return folds ? readers.get(0) : node;
  }

  private static Activation activation(Node node) {
    IActivation function;
    if (node.kind instanceof ActivationLayer layer) {
      function = layer.getActivationFn();
    } else if (node.kind instanceof BaseLayer layer && !(layer instanceof DropoutLayer)) {
      function = layer.getActivationFn();
    } else {
      return Activation.IDENTITY;
    }
    List<IActivation> known = Arrays.stream(Activation.values()).map(Activations::toDl4j).toList();
    return Activations.fromDl4j(function)
        .orElseThrow(
            () -> refusal(node, "has the activation " + function, "The engine has " + known + "."));
  }

  private static InputException misfit(Node node, long wanted, int[] sources) {
    return refusal(
        node,
        "takes " + wanted + " values and is given " + sources.length,
        "Check its nIn and the data's columns.");
  }

  private static InputException refusal(Node node, String fault, String remedy) {
    return new InputException("The layer '" + node.name + "' " + fault + ". " + remedy);
  }
}
