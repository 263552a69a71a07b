package io.loadcast.compute.nd4j;

import io.loadcast.compute.algebra.SymmetricMatrix;
import io.loadcast.compute.dense.Topology;
import java.util.ArrayList;
import java.util.List;
import org.nd4j.linalg.api.buffer.DataType;

/**
 * Sums J'J over tiles. J exists for one tile and one output at a time, and a layer's part of it is
 * the row-wise Kronecker product of its deltas and its inputs.
 *
 * <p>An output depends on at most one unit of the last layer, the head, so J has columns for the
 * other layers, the trunk, and for that unit alone. ND4J's {@code syrk} is wrong, so the triangle
 * is cut into panels that take one {@code gemm} each.
 */
final class PortableGram {
  /** Narrower panels would waste less above the diagonal, and take more operations. */
  private static final int PANEL = 384;

  private final Topology topology;
  private final PortableNetwork network;
  private final Topology.Layer head;
  private final int trunk;
  private final Matrix jacobian;

  /** This tile's panels, end to end: the trunk's, then one for each unit of the head. */
  private final Matrix partial;

  private final Matrix widened;
  private final Matrix total;
  private final boolean oneTile;
  private final List<Panel> trunkPanels = new ArrayList<>();
  private final List<Panel> headPanels = new ArrayList<>();

  /** The products of {@code count} columns of J with all the columns up to their end. */
  private record Panel(int start, int first, int count) {
    int end() {
      return first + count;
    }
  }

  PortableGram(Topology topology, PortableNetwork network, DataType type, BufferPool pool) {
    this.topology = topology;
    this.network = network;
    head = topology.layers().get(topology.layers().size() - 1);
    trunk = head.firstWeight();
    int length = 0;
    for (int p = 0, panels = (trunk + PANEL - 1) / PANEL; p < panels; p++) {
      int first = trunk * p / panels;
      Panel panel = new Panel(length, first, trunk * (p + 1) / panels - first);
      trunkPanels.add(panel);
      length = Math.addExact(length, panel.end() * panel.count);
    }
    for (int unit = 0; unit < head.units(); unit++) {
      headPanels.add(new Panel(length, trunk, head.fanIn()));
      length = Math.addExact(length, (trunk + head.fanIn()) * head.fanIn());
    }
    jacobian = pool.tile(type, trunk + head.fanIn());
    partial = pool.matrix(type, length, 1);
    oneTile = pool.tiles() == 1;
    widened = oneTile ? partial : pool.matrix(DataType.DOUBLE, length, 1);
    total = oneTile ? partial : pool.matrix(DataType.DOUBLE, length, 1);
  }

  /** About what the sums take, whatever the tile. */
  static long bytes(Topology topology) {
    return 12L * topology.weights() * topology.weights();
  }

  /**
   * Takes in the tile that the network last passed forward.
   *
   * @param roots the square roots of the rows' weights
   * @param add false for a pass's first tile
   */
  void take(Matrix roots, boolean add) {
    int last = topology.layers().size() - 1;
    int[] outputs = topology.outputSlots();
    boolean[] begun = new boolean[head.units()];
    for (int k = 0; k < outputs.length; k++) {
      network.backward(roots, outputs[k]);
      for (int l = 0; l < last; l++) {
        differentiate(l, network.delta(l));
      }
      for (Panel panel : trunkPanels) {
        multiply(panel, k > 0);
      }
      int unit = outputs[k] - head.firstSlot();
      if (unit >= 0) {
        differentiate(last, network.delta(last).columns(unit, 1));
        multiply(headPanels.get(unit), begun[unit]);
        begun[unit] = true;
      }
    }
    if (add) {
      total.plus(widened.copy(partial));
    } else if (!oneTile) {
      total.copy(partial);
    }
  }

  private void differentiate(int layer, Matrix deltas) {
    Matrix inputs = network.fed(layer);
    jacobian
        .columns(topology.layers().get(layer).firstWeight(), deltas.columns() * inputs.columns())
        .kronecker(deltas, inputs);
  }

  private void multiply(Panel panel, boolean add) {
    partial
        .part(panel.start, panel.end(), panel.count)
        .crossProduct(
            jacobian.columns(0, panel.end()), jacobian.columns(panel.first, panel.count), add);
  }

  /** Downloads J'J. Entries between two units of the head are left as they are, which is zero. */
  void read(SymmetricMatrix gram) {
    double[] sums = total.read();
    for (Panel panel : trunkPanels) {
      unpack(sums, panel, 0, gram);
    }
    for (int unit = 0; unit < head.units(); unit++) {
      unpack(sums, headPanels.get(unit), unit * head.fanIn(), gram);
    }
  }

  /** The panel's columns, and its rows beyond the trunk, belong {@code shift} further on. */
  private void unpack(double[] sums, Panel panel, int shift, SymmetricMatrix gram) {
    for (int c = 0; c < panel.count; c++) {
      for (int j = 0; j <= panel.first + c; j++) {
        double entry = sums[panel.start + c * panel.end() + j];
        gram.set(panel.first + c + shift, j < trunk ? j : j + shift, entry);
      }
    }
  }
}
