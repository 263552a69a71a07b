package io.loadcast.compute.opencl;

import static io.loadcast.compute.opencl.Kernel.GRAM_TILE;
import static io.loadcast.compute.opencl.Kernel.ROW_GROUP;

import io.loadcast.compute.algebra.SymmetricMatrix;
import io.loadcast.compute.dense.Examples;
import io.loadcast.compute.dense.Topology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Lays a network and its rows out in a device's memory, as {@code network.cl} reads them. */
final class NetworkPlan {
  /** Groups in a pass over the rows: several for each core of the largest GPU. */
  private static final int MOST_GROUPS = 1024;

  /** Words, 128 MB, that the groups' own buffers or a chunk's factors may take. */
  private static final int MOST_SCRATCH = 1 << 25;

  /** Multiplications in one launch. A desktop resets a GPU that is busy for some seconds. */
  static final double LONGEST_LAUNCH = 5e10;

  private static final int HEADER = 24;
  private static final int LAYER_FIELDS = 5;

  final boolean withCurvature;
  final int weightsAt;
  final int sampleAt;
  final int rowWeightsAt;
  final int errorsAt;
  final int gradientAt;
  final int gramAt;
  final int gramEnd;

  private final int weights;
  private final int groups;
  private final int sampled;
  private final int chunk;

  /** Reserves every region, and writes all that does not change. */
  NetworkPlan(
      Topology topology,
      Examples examples,
      boolean withCurvature,
      double longestLaunch,
      DeviceMemory memory) {
    this.withCurvature = withCurvature;
    int rows = examples.rows();
    int outputs = topology.outputs();
    int units = topology.slots() - topology.inputs();
    this.weights = topology.weights();
    this.sampled = withCurvature ? examples.curvatureRows() : 0;
    long records = (topology.slots() + 1 + 2L * units) * ROW_GROUP;
    long factors = topology.slots() + 1 + (1L + outputs) * units;
    long room = Math.max(1, Math.min(MOST_GROUPS, MOST_SCRATCH / (records + weights)));
    this.groups = (int) Math.min(room, groupsFor(rows));
    double work = 0.5 * outputs * weights * weights;
    int most = (int) Math.min((double) MOST_SCRATCH / factors, longestLaunch / work);
    this.chunk = ROW_GROUP * Math.min(groupsFor(sampled), Math.max(1, most / ROW_GROUP));

    memory.reserve(HEADER);
    int layersAt = memory.reserve((long) LAYER_FIELDS * topology.layers().size());
    int outputsAt = memory.reserve(outputs);
    int unitOfAt = memory.reserve(weights);
    int slotOfAt = memory.reserve(weights);
    this.weightsAt = memory.reserve(weights);
    this.sampleAt = memory.reserve(sampled);
    this.rowWeightsAt = memory.reserve(rows);
    int inputsAt = memory.reserve((long) rows * topology.inputs());
    int targetsAt = memory.reserve((long) rows * outputs);
    this.errorsAt = memory.reserve((long) rows * outputs);
    this.gradientAt = memory.reserve(weights);
    this.gramAt = memory.reserve(withCurvature ? tiles() * GRAM_TILE * GRAM_TILE : 0);
    this.gramEnd = memory.reserve((long) groups * weights);
    int recordsAt = memory.reserve(groups * records);
    int factorsAt = memory.reserve(chunk * factors);

    int[] tables =
        Arrays.copyOf(
            new int[] {
              rows,
              topology.inputs(),
              outputs,
              units,
              topology.layers().size(),
              weights,
              groups,
              sampled,
              chunk,
              layersAt,
              outputsAt,
              unitOfAt,
              slotOfAt,
              weightsAt,
              sampleAt,
              rowWeightsAt,
              inputsAt,
              targetsAt,
              errorsAt,
              gradientAt,
              gramAt,
              gramEnd,
              recordsAt,
              factorsAt
            },
            weightsAt);
    System.arraycopy(topology.outputSlots(), 0, tables, outputsAt, outputs);
    describeLayers(topology, tables, layersAt, unitOfAt, slotOfAt);
    memory.write(0, tables);
    memory.write(inputsAt, DeviceMemory.columns(examples.inputs(), 1, Double.MAX_VALUE));
    memory.write(targetsAt, DeviceMemory.columns(examples.targets(), 1, Double.MAX_VALUE));
  }

  /** Writes each layer's sizes, and for each weight its unit and the slot that it weighs. */
  @SuppressWarnings("EnumOrdinal") // The kernels' source is given the same numbers.
  private static void describeLayers(
      Topology topology, int[] tables, int layersAt, int unitOfAt, int slotOfAt) {
    for (int l = 0; l < topology.layers().size(); l++) {
      Topology.Layer layer = topology.layers().get(l);
      int firstUnit = layer.firstSlot() - topology.inputs();
      int[] fields = {
        layer.units(), layer.activation().ordinal(), layer.fanIn(), firstUnit, layer.firstWeight()
      };
      System.arraycopy(fields, 0, tables, layersAt + l * LAYER_FIELDS, LAYER_FIELDS);
      int[] slots = topology.fedSlots(l);
      for (int w = 0; w < layer.weights(); w++) {
        tables[unitOfAt + layer.firstWeight() + w] = firstUnit + w / slots.length;
        tables[slotOfAt + layer.firstWeight() + w] = slots[w % slots.length];
      }
    }
  }

  /** The groups that give so many items. */
  static int groupsFor(int items) {
    return (items + ROW_GROUP - 1) / ROW_GROUP;
  }

  private long tiles() {
    long side = (weights + GRAM_TILE - 1) / GRAM_TILE;
    return side * (side + 1) / 2;
  }

  List<Batcher.Launch> launches(boolean gradient, boolean curvature) {
    if (!gradient) {
      return List.of(new Batcher.Launch(Kernel.ERRORS, 0, groups));
    }
    List<Batcher.Launch> launches = new ArrayList<>();
    launches.add(new Batcher.Launch(Kernel.GRADIENT, 0, groups));
    launches.add(new Batcher.Launch(Kernel.TOTAL, 0, groupsFor(weights)));
    for (int part = 0; curvature && part * chunk < sampled; part++) {
      launches.add(new Batcher.Launch(Kernel.FACTORS, part, groupsFor(chunk)));
      launches.add(new Batcher.Launch(Kernel.GRAM, part, (int) tiles()));
    }
    return launches;
  }

  /** Copies J'J from its tiles, which start at {@code from}. */
  void unpackGram(float[] result, int from, SymmetricMatrix gram) {
    for (int i = 0; i < weights; i++) {
      int down = i / GRAM_TILE;
      int row = from + (down * (down + 1) / 2 * GRAM_TILE + i % GRAM_TILE) * GRAM_TILE;
      for (int j = 0; j <= i; j++) {
        gram.set(i, j, result[row + j / GRAM_TILE * GRAM_TILE * GRAM_TILE + j % GRAM_TILE]);
      }
    }
  }
}
