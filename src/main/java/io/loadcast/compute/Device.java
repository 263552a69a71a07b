package io.loadcast.compute;

/** Where the kernels run. */
public enum Device {
  /** CUDA where it works and the problem is large enough to gain from it; otherwise the CPU. */
  AUTO,
  /** The tuned CPU kernels. */
  CPU,
  /** The portable kernels on ND4J's CUDA back end. */
  CUDA,
  /** The portable kernels on ND4J's CPU back end: the code that CUDA runs, without a GPU. */
  CPU_PORTABLE
}
