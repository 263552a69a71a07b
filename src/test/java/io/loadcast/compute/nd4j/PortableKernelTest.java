package io.loadcast.compute.nd4j;

import io.loadcast.compute.Device;

/** The kernel suite on ND4J's CPU back end, in several tiles of which the last is not full. */
class PortableKernelTest extends PortableKernelSuite {
  @Override
  protected Device device() {
    return Device.CPU_PORTABLE;
  }

  @Override
  Backend backend() {
    return new CountingBackend(1, 240_000);
  }
}
