package io.loadcast.compute.nd4j;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;

/** The buffers of one kernel at one height of tile. They are freed together. */
final class BufferPool {
  /** Enough to fill any GPU. A sum in single precision over more rows would lose its accuracy. */
  private static final int MOST_HEIGHT = 1 << 16;

  private final Backend backend;
  private final int rows;
  private final int most;
  private final int height;
  private final List<INDArray> buffers;

  /** Cuts the rows into even tiles of at most the given height, so that little is padding. */
  BufferPool(Backend backend, int rows, int most) {
    this(backend, rows, most, new ArrayList<>());
  }

  private BufferPool(Backend backend, int rows, int most, List<INDArray> buffers) {
    this.backend = backend;
    this.rows = rows;
    this.most = most;
    this.buffers = buffers;
    // ND4J takes a matrix of one row for a vector, and broadcasts it by other rules.
    this.height = Math.max(2, (rows - 1) / ((rows - 1) / Math.min(most, MOST_HEIGHT) + 1) + 1);
  }

  /** Tiles of other rows, which may be a share as high as these may. They are freed with these. */
  BufferPool beside(int otherRows, double share) {
    return new BufferPool(backend, otherRows, (int) Math.max(2, most * share), buffers);
  }

  /** The rows of a tile. */
  int height() {
    return height;
  }

  int tiles() {
    return (rows - 1) / height + 1;
  }

  /** Zeros. */
  Matrix matrix(DataType type, int down, int across) {
    INDArray buffer = backend.allocate(type, (long) down * across);
    buffers.add(buffer);
    return new Matrix(backend, buffer, 0, down, across);
  }

  /** Zeros, as high as a tile. */
  Matrix tile(DataType type, int width) {
    return matrix(type, height, width);
  }

  Matrix constant(DataType type, double value) {
    return matrix(type, 1, 1).write(value);
  }

  /** Uploads a matrix whose rows the caller fills in, each given as zeros. */
  Matrix upload(DataType type, int down, int across, ObjIntConsumer<double[]> row) {
    return matrix(type, down, across).write(byColumns(0, down, down, across, row));
  }

  /** Uploads every row, as tiles. The last is padded with zeros. */
  List<Matrix> uploadTiles(DataType type, int width, ObjIntConsumer<double[]> row) {
    List<Matrix> tiles = new ArrayList<>();
    for (int first = 0; first < rows; first += height) {
      int count = Math.min(height, rows - first);
      tiles.add(tile(type, width).write(byColumns(first, count, height, width, row)));
    }
    return tiles;
  }

  /** Room for some results of every row, which come back in one transfer. */
  Results results(DataType type, int width) {
    Matrix all = tile(type, Math.multiplyExact(width, tiles()));
    List<Matrix> parts = new ArrayList<>();
    for (int tile = 0; tile < tiles(); tile++) {
      parts.add(all.columns(tile * width, width));
    }
    return new Results(all, parts, rows);
  }

  /** Results, as a whole and by tile. */
  record Results(Matrix all, List<Matrix> tiles, int rows) {
    double[][] read() {
      int height = all.rows();
      int width = tiles.get(0).columns();
      double[] values = all.read();
      double[][] results = new double[rows][width];
      for (int i = 0; i < rows; i++) {
        for (int k = 0; k < width; k++) {
          results[i][k] = values[(i / height * width + k) * height + i % height];
        }
      }
      return results;
    }
  }

  void free() {
    buffers.forEach(INDArray::close);
    buffers.clear();
  }

  private static double[] byColumns(
      int first, int count, int down, int across, ObjIntConsumer<double[]> filler) {
    double[] values = new double[Math.multiplyExact(down, across)];
    for (int i = 0; i < count; i++) {
      double[] row = new double[across];
      filler.accept(row, first + i);
      for (int k = 0; k < across; k++) {
        values[k * down + i] = row[k];
      }
    }
    return values;
  }
}
