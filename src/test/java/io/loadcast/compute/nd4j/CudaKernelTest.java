package io.loadcast.compute.nd4j;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.loadcast.compute.Device;
import io.loadcast.compute.cuda.CudaProbe;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;

/** The kernel suite on a GPU: {@code mvn test -Pcuda,cuda-redist -Dgroups=cuda}. */
@Tag("cuda")
class CudaKernelTest extends PortableKernelSuite {
  @BeforeAll
  static void needsAGpu() {
    assumeTrue(CudaProbe.status().ready(), () -> "No CUDA, as " + CudaProbe.status().reason());
  }

  @Override
  protected Device device() {
    return Device.CUDA;
  }

  @Override
  Backend backend() {
    return Backend.of(Device.CUDA);
  }
}
