package io.loadcast.compute.nd4j;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.api.ops.CustomOp;
import org.nd4j.linalg.api.ops.Op;

/** ND4J's CPU back end in the part of some GPUs, with an account of what they are asked to do. */
final class CountingBackend extends Backend {
  /** What a stretch of work asked for. */
  record Counts(int operations, int allocations, int uploads, int reads) {}

  final Set<Integer> unitsUsed = ConcurrentHashMap.newKeySet();
  private final ThreadLocal<Integer> bound = ThreadLocal.withInitial(() -> 0);
  private final long tileBytes;
  long largestBuffer = Long.MAX_VALUE;
  int refusals;
  private int operations;
  private int allocations;
  private int uploads;
  private int reads;

  CountingBackend(int units, long tileBytes) {
    super(false, units);
    this.tileBytes = tileBytes;
  }

  Counts during(Runnable work) {
    drain();
    work.run();
    return drain();
  }

  /** What was asked for since the last call. */
  Counts drain() {
    Counts counts = new Counts(operations, allocations, uploads, reads);
    operations = 0;
    allocations = 0;
    uploads = 0;
    reads = 0;
    return counts;
  }

  @Override
  int bind(int unit) {
    int before = bound.get();
    bound.set(unit);
    return before;
  }

  @Override
  long tileBytes(int unit, long resident) {
    return tileBytes;
  }

  @Override
  INDArray allocate(DataType type, long length) {
    if (length > largestBuffer) {
      refusals++;
      throw new RuntimeException("[DEVICE] allocation failed; Error code: [2]");
    }
    allocations++;
    return super.allocate(type, length);
  }

  @Override
  void write(double[] values, INDArray vector) {
    uploads++;
    super.write(values, vector);
  }

  @Override
  double[] read(INDArray vector) {
    reads++;
    return super.read(vector);
  }

  @Override
  void execute(Op op) {
    count();
    super.execute(op);
  }

  @Override
  void execute(CustomOp op) {
    count();
    super.execute(op);
  }

  private void count() {
    operations++;
    unitsUsed.add(bound.get());
  }
}
