package io.loadcast.compute.opencl;

import io.loadcast.core.Internal;
import java.util.List;

/**
 * What a probe of OpenCL found.
 *
 * @param detail the error, where the test failed
 * @param devices those that would be used, which are all alike
 */
@Internal
public record OpenClStatus(Verdict verdict, String detail, List<OpenClDevice> devices) {
  /** How far the probe got. */
  public enum Verdict {
    READY("a test step was right"),
    NO_DRIVER(
        "no OpenCL driver was found (install the GPU vendor's; NVIDIA has none under WSL2,"
            + " and a container needs /etc/OpenCL/vendors/nvidia.icd)"),
    FAILED("its test failed (%s)");

    private final String sentence;

    Verdict(String sentence) {
      this.sentence = sentence;
    }
  }

  /** Copies the list. */
  public OpenClStatus {
    devices = List.copyOf(devices);
  }

  public boolean ready() {
    return verdict == Verdict.READY;
  }

  /** Whether the devices are GPUs with memory of their own, which alone are taken unasked. */
  public boolean hasGpu() {
    return !devices.isEmpty() && devices.get(0).type() == OpenClDevice.Type.GPU;
  }

  /** The cause and the way out, as a clause on one line. */
  public String reason() {
    return verdict.sentence.formatted(detail);
  }
}
