package io.loadcast.compute.opencl;

import io.loadcast.core.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jocl.CLException;
import org.jocl.cl_mem;
import org.jspecify.annotations.Nullable;

/**
 * The one buffer that holds all that a kernel has on a device, in words of four bytes. Places in it
 * are reserved first, and it is allocated at its first use. It is for one thread.
 */
final class DeviceMemory implements AutoCloseable {
  /** Regions start at multiples of 64 bytes, for wide loads. */
  private static final int ALIGNMENT = 16;

  private final Batchers batchers;
  private final List<Batcher.Upload> uploads = new ArrayList<>();
  private long words;
  private @Nullable Held held;

  private record Held(int gpu, Batcher batcher, cl_mem buffer) {}

  DeviceMemory(Batchers batchers) {
    this.batchers = batchers;
  }

  /** The place of a new region. */
  int reserve(long length) {
    long at = words;
    words += (length + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    if (words > batchers.mostWords()) {
      throw new InputException(
          "This problem needs over %d MB in one buffer, and %s allows %d. Use withDevice(cpu)."
              .formatted(megabytes(words), batchers.name(), megabytes(batchers.mostWords())));
    }
    return (int) at;
  }

  private static long megabytes(long count) {
    return count * Float.BYTES >> 20;
  }

  /** Sends the words before the next launch. */
  void write(int at, int[] values) {
    if (values.length > 0) {
      uploads.add(new Batcher.Upload(at, values));
    }
  }

  static int[] floats(double[] values) {
    int[] bits = new int[values.length];
    Arrays.setAll(bits, i -> Float.floatToRawIntBits((float) values[i]));
    return bits;
  }

  /** The rows over a unit, column after column, so that neighbouring items read neighbours. */
  static int[] columns(double[][] rows, double unit, double limit) {
    int[] bits = new int[rows.length * rows[0].length];
    for (int r = 0; r < rows.length; r++) {
      for (int k = 0; k < rows[r].length; k++) {
        double value = Math.max(-limit, Math.min(limit, rows[r][k] / unit));
        bits[k * rows.length + r] = Float.floatToRawIntBits((float) value);
      }
    }
    return bits;
  }

  /** Runs the launches in order, and then reads so many words from a place, in one transfer. */
  float[] run(List<Batcher.Launch> launches, int at, int length) {
    try {
      if (held == null) {
        held = allocate();
      }
      float[] result = new float[length];
      held.batcher.run(
          new Batcher.Request(held.buffer, List.copyOf(uploads), launches, at, result));
      uploads.clear();
      return result;
    } catch (CLException e) {
      throw new InputException(
          "OpenCL failed on %s: %s. Use withDevice(cpu)."
              .formatted(batchers.name(), e.getMessage()),
          e);
    }
  }

  private Held allocate() {
    int gpu = batchers.leases.lease(words);
    try {
      Batcher batcher = batchers.of(gpu);
      return new Held(gpu, batcher, batcher.queue.allocate(words));
    } catch (CLException e) {
      batchers.leases.release(gpu, words);
      throw e;
    }
  }

  @Override
  public void close() {
    if (held != null) {
      held.batcher.queue.free(held.buffer);
      batchers.leases.release(held.gpu, words);
      held = null;
    }
  }
}
