package io.loadcast.compute.dispatch;

import io.loadcast.compute.Compute;
import io.loadcast.compute.Device;
import io.loadcast.compute.cuda.CpuBackendOnly;
import io.loadcast.compute.cuda.CudaProbe;
import io.loadcast.compute.cuda.CudaStatus;
import io.loadcast.compute.cuda.Gpu;
import io.loadcast.core.InputException;
import io.loadcast.core.Internal;
import io.loadcast.core.Listener;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Decides where work runs. Nothing here starts ND4J, and only a CUDA build starts a process. */
@Internal
public final class Devices {
  /**
   * Multiplications in one pass below which {@code auto} stays on the host. A CPU does this many in
   * about a tenth of a second, and ND4J takes seconds to start.
   */
  static final double WORTH_A_GPU = 1e10;

  private Devices() {}

  /**
   * Settles the device that a program's user asked for, and says what became of {@code auto}. This
   * may call {@link #keepNd4jOnCpu}, so it is for programs, not for the library.
   *
   * @throws InputException if CUDA was demanded and cannot be used
   */
  public static Compute select(Device asked, int threads, Listener listener) {
    Compute compute = new Compute(asked, threads);
    Device device = choose(compute.device(), CudaProbe::status, listener);
    if (device == Device.CPU || device == Device.CPU_PORTABLE) {
      keepNd4jOnCpu();
    }
    return new Compute(device, threads);
  }

  /** As {@code auto}, but silent about a build without CUDA, whose user expects the CPU. */
  public static Compute byDefault(int threads, Listener listener) {
    return select(CudaProbe.built() ? Device.AUTO : Device.CPU, threads, listener);
  }

  /** Makes ND4J take its CPU back end in a CUDA build. It acts on the whole JVM. */
  public static void keepNd4jOnCpu() {
    if (CudaProbe.built()) {
      CpuBackendOnly.install();
    }
  }

  static Device choose(Device asked, Supplier<CudaStatus> probe, Listener listener) {
    if (asked == Device.CPU || asked == Device.CPU_PORTABLE) {
      return asked;
    }
    CudaStatus cuda = probe.get();
    if (cuda.ready()) {
      String names = cuda.gpus().stream().map(Gpu::name).collect(Collectors.joining(", "));
      String small = asked == Device.AUTO ? " Small problems stay on the CPU." : "";
      listener.notice("Using CUDA on " + names + "." + small);
      return asked;
    }
    if (asked == Device.CUDA) {
      throw new InputException("withDevice(cuda): CUDA cannot be used, as " + cuda.reason() + ".");
    }
    listener.notice("Using the CPU. CUDA cannot be used, as " + cuda.reason() + ".");
    return Device.CPU;
  }

  /** Where a kernel runs that does so many multiplications in a pass. Never {@code AUTO}. */
  static Device place(Compute compute, double multiplications) {
    return place(compute.device(), multiplications, CudaProbe::status);
  }

  static Device place(Device asked, double multiplications, Supplier<CudaStatus> probe) {
    if (asked == Device.AUTO && multiplications < WORTH_A_GPU) {
      return Device.CPU;
    }
    Device device = choose(asked, probe, Listener.SILENT);
    return device == Device.AUTO ? Device.CUDA : device;
  }
}
