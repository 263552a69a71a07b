package io.loadcast.compute.cuda;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.bytedeco.javacpp.BytePointer;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.api.ops.executioner.OpExecutioner.ExecutionerType;
import org.nd4j.linalg.factory.Nd4j;
import org.nd4j.linalg.ops.transforms.Transforms;

/** The real CUDA runtime, by reflection, since the default build does not have its classes. */
final class NativeCuda implements CudaRuntime {
  private static final String RUNTIME = "org.bytedeco.cuda.global.cudart";
  private static final String PROPERTIES = "org.bytedeco.cuda.cudart.cudaDeviceProp";

  @Override
  public boolean driverInstalled() {
    String windows = System.getenv().getOrDefault("SystemRoot", "C:/Windows");
    return Stream.of(
            "/proc/driver/nvidia/version",
            "/dev/nvidiactl",
            "/usr/lib/wsl/lib/libcuda.so.1",
            windows + "/System32/nvcuda.dll")
        .anyMatch(sign -> Files.exists(Path.of(sign)));
  }

  @Override
  public int count() {
    try {
      int[] count = {0};
      Object error =
          Class.forName(RUNTIME).getMethod("cudaGetDeviceCount", int[].class).invoke(null, count);
      return error.equals(0) ? count[0] : -(Integer) error;
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public Gpu describe(int index) {
    try {
      Class<?> type = Class.forName(PROPERTIES);
      Object properties = type.getConstructor().newInstance();
      Object error =
          Class.forName(RUNTIME)
              .getMethod("cudaGetDeviceProperties", type, int.class)
              .invoke(null, properties, index);
      if (!error.equals(0)) {
        throw new IllegalStateException("CUDA error " + error + " on GPU " + index);
      }
      BytePointer name = (BytePointer) type.getMethod("name").invoke(properties);
      return new Gpu(
          index,
          new String(name.getStringBytes(), StandardCharsets.UTF_8),
          (Integer) type.getMethod("major").invoke(properties),
          (Integer) type.getMethod("minor").invoke(properties),
          (Long) type.getMethod("totalGlobalMem").invoke(properties));
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public void exercise(int index) {
    if (Nd4j.getExecutioner().type() != ExecutionerType.CUDA) {
      // ND4J hides why it passed CUDA over. If cuBLAS was the cause, loading it here names it.
      try {
        Class.forName("org.bytedeco.cuda.global.cublas");
      } catch (ClassNotFoundException e) {
        throw new IllegalStateException(e);
      }
      throw new IllegalStateException("ND4J chose its CPU back end; unset BACKEND_PRIORITY_CPU");
    }
    Nd4j.getAffinityManager().unsafeSetDevice(index);
    // The product needs cuBLAS, and tanh needs ND4J's own machine code for this GPU.
    INDArray eighths = Nd4j.valueArrayOf(new long[] {64, 64}, 0.125, DataType.DOUBLE);
    double mean = Transforms.tanh(eighths.mmul(eighths)).meanNumber().doubleValue();
    if (!(Math.abs(mean - Math.tanh(1)) < 1e-12)) {
      throw new IllegalStateException("GPU " + index + " gave " + mean + " for tanh 1");
    }
  }
}
