package io.loadcast.compute.cuda;

/** What the probe asks of the machine. Any call may fail to link, hang or end the process. */
interface CudaRuntime {
  /** Whether the system shows signs of an NVIDIA driver. It only tells failures apart. */
  boolean driverInstalled();

  /** The number of GPUs or, if below zero, CUDA's error code negated. */
  int count();

  Gpu describe(int index);

  /** Computes on the GPU through ND4J, and throws unless the result is right. */
  void exercise(int index);
}
