package io.loadcast.compute.dispatch;

import io.loadcast.compute.Compute;
import io.loadcast.compute.Device;
import io.loadcast.compute.cuda.CpuBackendOnly;
import io.loadcast.compute.cuda.CudaProbe;
import io.loadcast.compute.cuda.CudaStatus;
import io.loadcast.compute.opencl.OpenClProbe;
import io.loadcast.compute.opencl.OpenClStatus;
import io.loadcast.core.InputException;
import io.loadcast.core.Internal;
import io.loadcast.core.Listener;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/**
 * Decides where work runs. Nothing here starts ND4J or loads a driver, and a process is started
 * only to try a GPU that may be there.
 */
@Internal
public final class Devices {
  /**
   * Multiplications in a whole job below which {@code auto} stays on the CPU. A few cores do this
   * many in about the seconds that it takes to try a GPU and start it.
   */
  static final double WORTH_A_GPU = 1e11;

  private static final Devices SYSTEM =
      new Devices(
          CudaProbe.built(), CudaProbe::status, OpenClProbe::mayFindGpu, OpenClProbe::status);

  private final boolean cudaBuilt;
  private final Supplier<CudaStatus> cuda;
  private final BooleanSupplier openClLikely;
  private final Supplier<OpenClStatus> openCl;

  Devices(
      boolean cudaBuilt,
      Supplier<CudaStatus> cuda,
      BooleanSupplier openClLikely,
      Supplier<OpenClStatus> openCl) {
    this.cudaBuilt = cudaBuilt;
    this.cuda = cuda;
    this.openClLikely = openClLikely;
    this.openCl = openCl;
  }

  /**
   * Settles the device that a program's user asked for, and says why if {@code auto} has no GPU.
   * This may call {@link #keepNd4jOnCpu}, so it is for programs, not for the library.
   *
   * @throws InputException if a GPU's path was demanded and cannot be used
   */
  public static Compute select(Device asked, int threads, Listener listener) {
    Compute compute = new Compute(asked, threads);
    Device device = SYSTEM.choose(asked, listener);
    if (device != Device.CUDA) {
      keepNd4jOnCpu();
    }
    return asked == Device.AUTO && device != Device.CPU ? compute : compute.withDevice(device);
  }

  /**
   * As {@code auto}, but silent where there is no sign of a GPU. OpenCL is then not tried until a
   * job is large enough for it.
   */
  public static Compute byDefault(int threads, Listener listener) {
    if (CudaProbe.built()) {
      return select(Device.AUTO, threads, listener);
    }
    return new Compute(OpenClProbe.mayFindGpu() ? Device.AUTO : Device.CPU, threads);
  }

  /** Makes ND4J take its CPU back end in a CUDA build. It acts on the whole JVM. */
  public static void keepNd4jOnCpu() {
    if (CudaProbe.built()) {
      CpuBackendOnly.install();
    }
  }

  /**
   * Settles {@code auto} for a job of so many multiplications in all, over every member and step.
   * Kernels that are given the result go where it says, however small each one is.
   */
  public static Compute forJob(Compute compute, double multiplications) {
    return compute.withDevice(SYSTEM.place(compute.device(), multiplications));
  }

  /** The same for a kernel that is about to run, which is entered in the {@link DeviceLog}. */
  static Device forKernel(Compute compute, double multiplications) {
    Device device = SYSTEM.place(compute.device(), multiplications);
    DeviceLog.ranOn(device, SYSTEM.hardware(device));
    return device;
  }

  /** Never {@code AUTO}. */
  Device place(Device asked, double multiplications) {
    if (asked == Device.AUTO
        && (multiplications < WORTH_A_GPU || !(cudaBuilt || openClLikely.getAsBoolean()))) {
      return Device.CPU;
    }
    Device device = choose(asked, Listener.SILENT);
    if (asked == Device.AUTO && device == Device.CPU) {
      OpenClStatus status = openCl.get();
      // A CUDA build has said why already, and a machine with no such GPU has nothing to mend.
      if (!cudaBuilt && status.verdict() == OpenClStatus.Verdict.FAILED) {
        DeviceLog.fellBack("Using the CPU. " + whyNotOpenCl(status));
      }
    }
    return device;
  }

  /** Where large work goes. Never {@code AUTO}. */
  Device choose(Device asked, Listener listener) {
    if (asked == Device.CUDA && !cuda.get().ready()) {
      throw new InputException("withDevice(cuda): " + whyNotCuda());
    }
    if (asked == Device.OPENCL && !openCl.get().ready()) {
      throw new InputException("withDevice(opencl): " + whyNotOpenCl(openCl.get()));
    }
    if (asked != Device.AUTO) {
      return asked;
    }
    if (cuda.get().ready()) {
      return Device.CUDA;
    }
    OpenClStatus status = openCl.get();
    if (status.ready() && status.hasGpu()) {
      return Device.OPENCL;
    }
    listener.notice("Using the CPU. " + whyNotCuda() + " " + whyNotOpenCl(status));
    return Device.CPU;
  }

  private String whyNotCuda() {
    return "CUDA cannot be used, as " + cuda.get().reason() + ".";
  }

  private static String whyNotOpenCl(OpenClStatus status) {
    return status.ready()
        ? "OpenCL has only " + status.devices().get(0) + ", which withDevice(opencl) would use."
        : "OpenCL cannot be used, as " + status.reason() + ".";
  }

  /** The name of a working GPU path's hardware, and nothing for the CPU's. */
  private String hardware(Device device) {
    return switch (device) {
      case CUDA -> cuda.get().gpus().get(0).name();
      case OPENCL -> openCl.get().devices().get(0).name();
      default -> "";
    };
  }
}
