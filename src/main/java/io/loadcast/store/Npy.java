package io.loadcast.store;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.loadcast.core.Cancellation;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.Arrays;

/**
 * A vector or a matrix as a NumPy file of version 1.0: little-endian doubles, row by row.
 *
 * @param rows a vector is one row
 * @param shape a vector's length, or a matrix's rows and columns
 */
record Npy(double[][] rows, int[] shape) {
  private static final String MAGIC = "\u0093NUMPY\1\0";
  private static final int HEADER_BYTES = 128;
  private static final int CHUNK = 8192;
  private static final int ROW_OVERHEAD_BYTES = 24;

  static Npy of(double[] vector) {
    return new Npy(new double[][] {vector}, new int[] {vector.length});
  }

  static Npy of(double[][] matrix) {
    int columns = matrix.length == 0 ? 0 : matrix[0].length;
    if (Arrays.stream(matrix).anyMatch(row -> row.length != columns)) {
      throw new IllegalArgumentException("A saved matrix must be rectangular");
    }
    return new Npy(matrix, new int[] {matrix.length, columns});
  }

  /** Reads a file that must have exactly this shape. */
  static Npy read(InputStream in, String name, int[] shape, Allowance allowance)
      throws IOException {
    int count = shape.length == 1 ? 1 : shape[0];
    int columns = shape[shape.length - 1];
    if ((long) count * columns > Integer.MAX_VALUE) {
      throw Refusal.damaged(name + " is larger than the format allows");
    }
    allowance.unpack(HEADER_BYTES + (long) Double.BYTES * count * Math.max(1, columns));
    allowance.hold(count * (ROW_OVERHEAD_BYTES + (long) Double.BYTES * columns));
    if (!Arrays.equals(in.readNBytes(HEADER_BYTES), header(shape))) {
      throw Refusal.damaged(name + " is not the array that the manifest describes");
    }
    double[][] rows = new double[count][];
    byte[] bytes = new byte[Math.min(CHUNK, columns) * Double.BYTES];
    DoubleBuffer doubles = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer();
    for (int r = 0; r < count; r++) {
      Cancellation.check();
      rows[r] = new double[columns];
      for (int at = 0; at < columns; at += CHUNK) {
        int length = Math.min(CHUNK, columns - at);
        if (in.readNBytes(bytes, 0, length * Double.BYTES) < length * Double.BYTES) {
          throw new EOFException(name);
        }
        doubles.get(0, rows[r], at, length);
      }
    }
    if (in.read() >= 0) {
      throw Refusal.damaged(name + " is longer than its shape");
    }
    return new Npy(rows, shape);
  }

  /** The {@code double[]} or {@code double[][]}. */
  Object value() {
    return shape.length == 1 ? rows[0] : rows;
  }

  long fileBytes() {
    return HEADER_BYTES + (long) Double.BYTES * rows.length * shape[shape.length - 1];
  }

  void writeTo(OutputStream out) throws IOException {
    out.write(header(shape));
    byte[] bytes = new byte[(int) Math.min(CHUNK * Double.BYTES, fileBytes())];
    DoubleBuffer doubles = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer();
    for (double[] row : rows) {
      for (int at = 0; at < row.length; ) {
        int length = Math.min(doubles.remaining(), row.length - at);
        doubles.put(row, at, length);
        at += length;
        if (!doubles.hasRemaining()) {
          out.write(bytes);
          doubles.clear();
        }
      }
    }
    out.write(bytes, 0, doubles.position() * Double.BYTES);
  }

  /** Byte for byte what {@code numpy.save} writes, so that reading it needs no parser. */
  private static byte[] header(int[] shape) {
    String sizes = shape.length == 1 ? shape[0] + "," : shape[0] + ", " + shape[1];
    char length = (char) (HEADER_BYTES - MAGIC.length() - 2);
    String text =
        MAGIC + length + "\0{'descr': '<f8', 'fortran_order': False, 'shape': (" + sizes + "), }";
    return (text + " ".repeat(HEADER_BYTES - 1 - text.length()) + "\n").getBytes(ISO_8859_1);
  }
}
