package io.loadcast.learn.graph;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.deeplearning4j.nn.conf.layers.FeedForwardLayer;
import org.jspecify.annotations.Nullable;
import org.nd4j.linalg.api.memory.MemoryWorkspace;
import org.nd4j.linalg.api.memory.conf.WorkspaceConfiguration;
import org.nd4j.linalg.api.memory.enums.LearningPolicy;
import org.nd4j.linalg.api.memory.enums.SpillPolicy;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;
import org.nd4j.linalg.indexing.NDArrayIndex;
import org.nd4j.linalg.ops.transforms.Transforms;

/**
 * A general regression neural network (Specht, 1991) as a layer:
 *
 * <pre>y(x) = sum y_i exp(-|x - x_i|^2 / 2 sigma^2) / sum exp(-|x - x_i|^2 / 2 sigma^2)</pre>
 *
 * <p>After {@code init}, set the parameters {@code patterns} and {@code targets}, a row for each
 * pattern, and {@code sigma}, which starts at 1. DL4J's {@code fit} trains sigma and the layers
 * before this one, and leaves the patterns and targets as they are. Memory is linear in the
 * patterns, and a query far from all of them gets the nearest one's target. It takes no activation
 * function.
 */
public final class GrnnLayer extends CustomLayer {
  static final String PATTERNS = "patterns";
  static final String TARGETS = "targets";
  static final String SIGMA = "sigma";

  private static final long serialVersionUID = 1L;

  /** Pairs of a query and a pattern that are held at once. */
  private static final long TILE = 1 << 20;

  private long patterns;

  /** For JSON. */
  GrnnLayer() {}

  private GrnnLayer(Builder builder) {
    super(builder);
    patterns = builder.patterns;
    initializeConstraints(builder);
  }

  /** How many patterns the layer remembers. */
  public long getPatterns() {
    return patterns;
  }

  @Override
  List<Parameter> parameters() {
    if (patterns < 1) {
      throw new IllegalArgumentException("Give a GrnnLayer its number of patterns, 1 or more.");
    }
    return List.of(
        new Parameter(PATTERNS, Role.GEOMETRY, patterns, nIn),
        new Parameter(TARGETS, Role.GEOMETRY, patterns, nOut),
        new Parameter(SIGMA, Role.GEOMETRY, 1));
  }

  @Override
  void initialise(Map<String, INDArray> parameters) {
    randomise(get(parameters, PATTERNS));
    randomise(get(parameters, TARGETS));
    get(parameters, SIGMA).assign(1);
  }

  @Override
  INDArray forward(INDArray input, Map<String, INDArray> parameters, boolean training) {
    INDArray output = Nd4j.create(input.dataType(), input.size(0), nOut);
    for (Tile tile : tiles(input.size(0))) {
      try (MemoryWorkspace scratch = scratch()) {
        INDArray excess = excess(new Distances(tile.of(input), get(parameters, PATTERNS)));
        tile.of(output).assign(shares(excess, rate(parameters)).mmul(get(parameters, TARGETS)));
      }
    }
    return output;
  }

  @Override
  INDArray backward(
      INDArray input,
      INDArray epsilon,
      Map<String, INDArray> parameters,
      Map<String, INDArray> gradients) {
    // Those of the patterns and targets stay zero, so that no updater moves them.
    gradients.values().forEach(gradient -> gradient.assign(0));
    INDArray before = Nd4j.create(input.dataType(), input.size(0), nIn);
    double rate = rate(parameters);
    for (Tile tile : tiles(input.size(0))) {
      try (MemoryWorkspace scratch = scratch()) {
        Distances distances = new Distances(tile.of(input), get(parameters, PATTERNS));
        INDArray excess = excess(distances);
        INDArray shares = shares(excess, rate);
        INDArray slope = tile.of(epsilon).mmul(get(parameters, TARGETS).transpose());
        slope.subi(slope.mul(shares).sum(true, 1)).muli(shares).muli(rate);
        get(gradients, SIGMA).addi(excess.muli(slope).sumNumber());
        tile.of(before).assign(distances.byRows(slope));
      }
    }
    get(gradients, SIGMA).muli(-2).divi(get(parameters, SIGMA));
    return before;
  }

  /** Reuses one tile's temporaries for the next. DL4J's own workspace would keep them all. */
  private static MemoryWorkspace scratch() {
    WorkspaceConfiguration growing =
        WorkspaceConfiguration.builder()
            .policyLearning(LearningPolicy.FIRST_LOOP)
            .policySpill(SpillPolicy.REALLOCATE)
            .build();
    return Nd4j.getWorkspaceManager().getAndActivateWorkspace(growing, GrnnLayer.class.getName());
  }

  private record Tile(long from, long to) {
    INDArray of(INDArray rows) {
      return rows.get(NDArrayIndex.interval(from, to), NDArrayIndex.all());
    }
  }

  private List<Tile> tiles(long rows) {
    long height = Math.max(1, TILE / patterns);
    List<Tile> tiles = new ArrayList<>();
    for (long from = 0; from < rows; from += height) {
      tiles.add(new Tile(from, Math.min(rows, from + height)));
    }
    return tiles;
  }

  private static double rate(Map<String, INDArray> parameters) {
    double sigma = get(parameters, SIGMA).getDouble(0);
    return -0.5 / (sigma * sigma);
  }

  /** Squared distances less each row's least, so that the nearest pattern's weight is 1. */
  private static INDArray excess(Distances distances) {
    INDArray relative = distances.relative();
    return relative.subi(relative.min(true, 1));
  }

  private static INDArray shares(INDArray excess, double rate) {
    INDArray weights = Transforms.exp(excess.mul(rate), false);
    return weights.divi(weights.sum(true, 1));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof GrnnLayer layer && patterns == layer.patterns && super.equals(other);
  }

  @Override
  public int hashCode() {
    return Objects.hash(super.hashCode(), patterns);
  }

  /** Takes {@code nIn}, {@code nOut} and the number of patterns. */
  @SuppressWarnings("unchecked") // DL4J declares build() with a type variable of its own.
  public static final class Builder extends FeedForwardLayer.Builder<Builder> {
    private long patterns;

    /** How many patterns the layer remembers. */
    public Builder patterns(long count) {
      patterns = count;
      return this;
    }

    @Override
    public GrnnLayer build() {
      return new GrnnLayer(this);
    }
  }
}
