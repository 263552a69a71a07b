package io.loadcast.compute.nd4j;

import io.loadcast.compute.Device;
import io.loadcast.compute.gpu.GpuLeases;
import io.loadcast.core.InputException;
import io.loadcast.core.Internal;
import java.util.EnumMap;
import java.util.Map;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.memory.MemoryWorkspace;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.api.ops.CustomOp;
import org.nd4j.linalg.api.ops.Op;
import org.nd4j.linalg.api.ops.executioner.OpExecutioner.ExecutionerType;
import org.nd4j.linalg.api.ops.impl.transforms.any.Assign;
import org.nd4j.linalg.factory.Nd4j;
import org.nd4j.nativeblas.NativeOpsHolder;

/**
 * ND4J as the portable kernels see it. Every allocation, transfer and operation passes through
 * here, so that tests can count them, make them fail, and stand in for several GPUs.
 */
@Internal
public class Backend {
  /** On a CPU, a tile beyond the last cache only slows each of the many passes over it. */
  private static final long CPU_TILE_BYTES = 16L << 20;

  /** ND4J keeps a twin on the host of every buffer with views, so a GPU's tile has a limit too. */
  private static final long GPU_TILE_BYTES = 1L << 30;

  private static final Map<Device, Backend> STARTED = new EnumMap<>(Device.class);

  private final boolean cuda;
  final GpuLeases leases;

  Backend(boolean cuda, int units) {
    this.cuda = cuda;
    this.leases = new GpuLeases(units);
  }

  /** Starts ND4J, for a device that is known to work. */
  public static synchronized Backend of(Device device) {
    boolean cuda = device == Device.CUDA;
    if (cuda != (Nd4j.getExecutioner().type() == ExecutionerType.CUDA)) {
      throw new InputException(
          "The device %s is out of reach, since ND4J has taken its other back end in this JVM."
                  .formatted(device)
              + " Start Java with BACKEND_PRIORITY_%s=1000.".formatted(cuda ? "GPU" : "CPU"));
    }
    return STARTED.computeIfAbsent(
        device,
        key -> new Backend(cuda, cuda ? Nd4j.getAffinityManager().getNumberOfDevices() : 1));
  }

  /** Points this thread at a GPU, and returns the one that it pointed at before. */
  int bind(int unit) {
    int before = cuda ? Nd4j.getAffinityManager().getDeviceForCurrentThread() : unit;
    if (before != unit) {
      Nd4j.getAffinityManager().unsafeSetDevice(unit);
    }
    return before;
  }

  /** The bytes that a tile may take beside data of the given size, leaving half for others. */
  long tileBytes(int unit, long resident) {
    if (!cuda) {
      return CPU_TILE_BYTES;
    }
    long free = NativeOpsHolder.getInstance().getDeviceNativeOps().getDeviceFreeMemory(unit);
    return Math.min(GPU_TILE_BYTES, (free - resident) / 2);
  }

  /** A vector of zeros, outside any workspace that the caller has open. */
  INDArray allocate(DataType type, long length) {
    try (MemoryWorkspace none = Nd4j.getMemoryManager().scopeOutOfWorkspaces()) {
      return Nd4j.create(type, length);
    }
  }

  void write(double[] values, INDArray vector) {
    try (MemoryWorkspace none = Nd4j.getMemoryManager().scopeOutOfWorkspaces();
        INDArray sent = Nd4j.createFromArray(values)) {
      Nd4j.exec(new Assign(sent, vector));
    }
  }

  /** All of a vector from {@link #allocate}, in one transfer. */
  double[] read(INDArray vector) {
    Nd4j.getExecutioner().commit();
    return vector.data().asDouble();
  }

  void execute(Op op) {
    Nd4j.exec(op);
  }

  void execute(CustomOp op) {
    Nd4j.exec(op);
  }
}
