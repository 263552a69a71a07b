package io.loadcast.compute.nd4j;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.nd4j.linalg.api.blas.params.MMulTranspose;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.api.ops.CustomOp;
import org.nd4j.linalg.api.ops.DynamicCustomOp;
import org.nd4j.linalg.api.ops.Op;
import org.nd4j.linalg.api.ops.impl.reduce.Mmul;
import org.nd4j.linalg.api.ops.impl.transforms.any.Assign;
import org.nd4j.linalg.indexing.NDArrayIndex;

/**
 * A preallocated matrix on a device, with no access to single elements. Each method that computes
 * is one ND4J operation, whose result lands here.
 *
 * <p>Three rules come from the CUDA back end. Matrices are contiguous and column-major, since its
 * {@code matmul} allocates a copy of any other result. Constants are matrices, since its scalar
 * operations upload their operand at each call. Reductions and broadcasts are declarable
 * operations, whose axes are plain arguments and not arrays.
 */
final class Matrix {
  private final Backend backend;
  private final INDArray buffer;
  private final long offset;
  private final int rows;
  private final int columns;
  private final INDArray flat;
  private final INDArray array;
  private final INDArray transposed;

  /** A view costs ND4J more than a small operation does, and its buffer remembers every one. */
  private final Map<List<Number>, Matrix> views = new HashMap<>();

  Matrix(Backend backend, INDArray buffer, long offset, int rows, int columns) {
    this.backend = backend;
    this.buffer = buffer;
    this.offset = offset;
    this.rows = rows;
    this.columns = columns;
    this.flat = buffer.get(NDArrayIndex.interval(offset, offset + (long) rows * columns));
    this.array = flat.reshape('f', rows, columns);
    this.transposed = flat.reshape('c', columns, rows);
  }

  /** An operation of one operand. */
  interface Transform {
    Op of(INDArray from, INDArray to);
  }

  int rows() {
    return rows;
  }

  int columns() {
    return columns;
  }

  /** A view of some columns. */
  Matrix columns(int from, int count) {
    return part((long) from * rows, rows, count);
  }

  /** A view of another shape on a run of the values. */
  Matrix part(long from, int height, int width) {
    if (from < 0 || from + (long) height * width > (long) rows * columns) {
      throw new IndexOutOfBoundsException(height + " by " + width + " from " + from);
    }
    return views.computeIfAbsent(
        List.of(from, height, width),
        key -> new Matrix(backend, buffer, offset + from, height, width));
  }

  /** Uploads values, a column after a column. */
  Matrix write(double... values) {
    backend.write(values, flat);
    return this;
  }

  /** Downloads the values, a column after a column. */
  double[] read() {
    double[] all = backend.read(buffer);
    int length = rows * columns;
    return all.length == length
        ? all
        : Arrays.copyOfRange(all, (int) offset, (int) offset + length);
  }

  /** Takes the values of a matrix of this shape, in either precision. */
  Matrix copy(Matrix from) {
    return map(Assign::new, from);
  }

  /** Takes the values of a matrix whose columns are these rows. */
  Matrix copyTransposed(Matrix from) {
    backend.execute(new Assign(from.transposed, array));
    return this;
  }

  /** Takes the columns of another matrix that a column of whole numbers lists. */
  Matrix gather(Matrix from, Matrix indices) {
    backend.execute(
        DynamicCustomOp.builder("gather")
            .addInputs(from.transposed, indices.flat)
            .addOutputs(transposed)
            .addIntegerArguments(0)
            // Checking the indices would cost a launch and a transfer.
            .addBooleanArguments(false)
            .build());
    return this;
  }

  Matrix map(Transform function, Matrix from) {
    backend.execute(function.of(from.array, array));
    return this;
  }

  Matrix map(Transform function) {
    return map(function, this);
  }

  /** Becomes {@code a b}, or adds it. */
  Matrix product(Matrix a, Matrix b, boolean add) {
    return gemm(a, false, b, false, add);
  }

  /** Becomes {@code a' b}, the sum over their rows, or adds it. */
  Matrix crossProduct(Matrix a, Matrix b, boolean add) {
    return gemm(a, true, b, false, add);
  }

  /** Becomes {@code a b'}, or adds it. */
  Matrix productTransposed(Matrix a, Matrix b, boolean add) {
    return gemm(a, false, b, true, add);
  }

  private Matrix gemm(Matrix a, boolean turnA, Matrix b, boolean turnB, boolean add) {
    MMulTranspose turns = MMulTranspose.builder().transposeA(turnA).transposeB(turnB).build();
    backend.execute(new Mmul(a.array, b.array, array, 1, add ? 1 : 0, turns));
    return this;
  }

  /** Becomes {@code a - b}. Here and below, a single row, column or value is broadcast. */
  Matrix difference(Matrix a, Matrix b) {
    return apply("subtract", a, b);
  }

  /** Becomes {@code a} times {@code b}, element by element. */
  Matrix scaled(Matrix a, Matrix b) {
    return apply("multiply", a, b);
  }

  Matrix quotient(Matrix a, Matrix b) {
    return apply("divide", a, b);
  }

  Matrix plus(Matrix other) {
    return apply("add", this, other);
  }

  Matrix minus(Matrix other) {
    return difference(this, other);
  }

  Matrix times(Matrix other) {
    return scaled(this, other);
  }

  Matrix atLeast(Matrix floor) {
    return apply("maximum", this, floor);
  }

  Matrix atMost(Matrix ceiling) {
    return apply("minimum", this, ceiling);
  }

  /** This column becomes the greatest value in each row of another matrix. */
  Matrix greatestOf(Matrix other) {
    backend.execute(
        DynamicCustomOp.builder("reduce_max")
            .addInputs(other.array)
            .addOutputs(array)
            .addIntegerArguments(1)
            .addBooleanArguments(true)
            .build());
    return this;
  }

  /** Each row becomes the Kronecker product of the same rows of {@code a} and {@code b}. */
  Matrix kronecker(Matrix a, Matrix b) {
    backend.execute(
        binary(
            "multiply",
            b.array.reshape('f', rows, b.columns, 1),
            a.array.reshape('f', rows, 1, a.columns),
            array.reshape('f', rows, b.columns, a.columns)));
    return this;
  }

  private Matrix apply(String name, Matrix a, Matrix b) {
    backend.execute(binary(name, a.array, b.array, array));
    return this;
  }

  private static CustomOp binary(String name, INDArray a, INDArray b, INDArray result) {
    return DynamicCustomOp.builder(name).addInputs(a, b).addOutputs(result).build();
  }
}
