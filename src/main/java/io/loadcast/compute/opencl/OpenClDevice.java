package io.loadcast.compute.opencl;

import io.loadcast.core.Internal;
import java.util.Comparator;
import java.util.List;

/**
 * A device as its driver describes it.
 *
 * @param platform the driver's place in the system's list
 * @param index its own place in that driver's list
 * @param bytes all of its memory
 */
@Internal
public record OpenClDevice(int platform, int index, String name, Type type, long bytes) {
  /** From the most useful to the least. */
  public enum Type {
    /** A GPU with memory of its own. */
    GPU,
    /** One that shares the processor's. */
    INTEGRATED_GPU,
    /** A driver that runs on the processor, such as PoCL, or a simulator. */
    CPU
  }

  /** The best device, and its twins of the same driver. */
  static List<OpenClDevice> best(List<OpenClDevice> all) {
    return all.stream()
        .min(Comparator.comparing(OpenClDevice::type).thenComparingLong(device -> -device.bytes))
        .map(best -> all.stream().filter(best::isTwinOf).toList())
        .orElse(List.of());
  }

  private boolean isTwinOf(OpenClDevice other) {
    return platform == other.platform && name.equals(other.name);
  }

  @Override
  public String toString() {
    String kind =
        switch (type) {
          case GPU -> "GPU";
          case INTEGRATED_GPU -> "integrated GPU";
          case CPU -> "not a GPU";
        };
    return "%s (%s, %d MB)".formatted(name, kind, bytes >> 20);
  }
}
