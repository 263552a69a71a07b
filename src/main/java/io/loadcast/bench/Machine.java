package io.loadcast.bench;

import io.loadcast.compute.Device;
import io.loadcast.compute.algebra.Simd;
import io.loadcast.compute.cuda.CudaProbe;
import io.loadcast.compute.cuda.Gpu;
import io.loadcast.compute.opencl.OpenClDevice;
import io.loadcast.compute.opencl.OpenClProbe;
import io.loadcast.compute.opencl.OpenClStatus;
import io.loadcast.core.Listener;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The hardware behind each device, in words. */
final class Machine {
  private Machine() {}

  static boolean has(Device device) {
    return switch (device) {
      case CUDA -> CudaProbe.status().ready();
      case OPENCL -> OpenClProbe.status().ready();
      default -> true;
    };
  }

  /** What a device is, or why it cannot be used. */
  static String why(Device device) {
    return switch (device) {
      case CUDA -> CudaProbe.status().reason();
      case OPENCL -> {
        OpenClStatus status = OpenClProbe.status();
        boolean passedOver = status.ready() && !status.hasGpu();
        yield status.reason()
            + (passedOver ? "; auto takes only a GPU with memory of its own" : "");
      }
      case CPU_PORTABLE -> "CUDA's kernels, on ND4J's CPU back end";
      default -> "the tuned kernels";
    };
  }

  /** Says why a device is passed over, if it is. */
  static void noteAbsence(Device device, Listener listener) {
    if (!has(device)) {
      String name = device == Device.CUDA ? "CUDA" : "OpenCL";
      listener.notice(name + " was not run, as " + why(device) + ".");
    }
  }

  /** Empty where a driver listed nothing. */
  static String hardware(Device device) {
    if (device == Device.OPENCL) {
      return OpenClProbe.status().devices().stream()
          .map(OpenClDevice::toString)
          .collect(Collectors.joining("; "));
    }
    if (device == Device.CUDA) {
      return CudaProbe.status().gpus().stream()
          .map(Machine::describe)
          .collect(Collectors.joining("; "));
    }
    String cores = processor() + ", " + Runtime.getRuntime().availableProcessors() + " cores";
    if (device == Device.CPU_PORTABLE) {
      return cores;
    }
    return cores + (Simd.available() ? ", " + Simd.bits() + "-bit vectors" : ", no Vector API");
  }

  static String runtime() {
    return "Java %s on %s %s"
        .formatted(
            System.getProperty("java.version"),
            System.getProperty("os.name"),
            System.getProperty("os.arch"));
  }

  private static String describe(Gpu gpu) {
    return "%s, capability %s, %d MB".formatted(gpu.name(), gpu.capability(), gpu.bytes() >> 20);
  }

  /** Java has no way to ask. Linux on x86 and Windows say; elsewhere the architecture must do. */
  private static String processor() {
    String otherwise =
        System.getenv().getOrDefault("PROCESSOR_IDENTIFIER", System.getProperty("os.arch", ""));
    try (Stream<String> lines = Files.lines(Path.of("/proc/cpuinfo"))) {
      return lines
          .filter(line -> line.startsWith("model name"))
          .map(line -> line.substring(line.indexOf(':') + 1).strip())
          .findFirst()
          .orElse(otherwise);
    } catch (IOException | UncheckedIOException notLinux) {
      return otherwise;
    }
  }
}
