package io.loadcast.compute.cuda;

import io.loadcast.core.Internal;
import java.util.List;

/**
 * What a probe of CUDA found.
 *
 * @param detail what the verdict's sentence names: a library, a GPU or an error
 * @param gpus those that the driver listed, usable or not
 */
@Internal
public record CudaStatus(Verdict verdict, String detail, List<Gpu> gpus) {
  /** How far the probe got. */
  public enum Verdict {
    READY("a test product was right on every GPU"),
    NOT_BUILT(
        "this build does not include it (set LOADCAST_CUDA=redist, or use Maven's cuda profile)"),
    NO_DRIVER("no NVIDIA driver was found (install one that supports CUDA 11.6)"),
    OLD_DRIVER("the NVIDIA driver is too old (install one that supports CUDA 11.6)"),
    NO_GPU("the driver lists no GPU (check nvidia-smi and CUDA_VISIBLE_DEVICES)"),
    MISSING_LIBRARY(
        "the library %s is missing (install CUDA 11, or bundle it with LOADCAST_CUDA=redist)"),
    UNSUPPORTED("%s, and ND4J runs only on 3.7 to 8.9 (use withDevice(opencl))"),
    FAILED("its test failed (%s)");

    private final String sentence;

    Verdict(String sentence) {
      this.sentence = sentence;
    }
  }

  /** Copies the list. */
  public CudaStatus {
    gpus = List.copyOf(gpus);
  }

  public boolean ready() {
    return verdict == Verdict.READY;
  }

  /** The cause and the way out, as a clause on one line. */
  public String reason() {
    return verdict.sentence.formatted(detail);
  }
}
