package io.loadcast.compute.opencl;

import io.loadcast.compute.Device;
import io.loadcast.compute.dense.Activation;
import io.loadcast.compute.dense.Examples;
import io.loadcast.compute.dense.NetworkKernel;
import io.loadcast.compute.dense.PlainNetworkKernel;
import io.loadcast.compute.dense.Topology;
import io.loadcast.compute.distance.CentredRows;
import io.loadcast.compute.distance.GaussianKernel;
import io.loadcast.compute.gpu.DeviceKernelSuite;
import io.loadcast.learn.network.Network;
import io.loadcast.learn.network.Topologies;
import io.loadcast.testing.Rows;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The kernel suite on the best OpenCL device, which is PoCL where there is no GPU. */
@Tag("opencl")
class OpenClKernelTest extends DeviceKernelSuite {
  /** So short that every job is cut into several launches, of which the last is not full. */
  private static final double SHORT_LAUNCH = 1;

  @BeforeAll
  static void needsADriver() {
    OpenClTools.needDriver();
  }

  @Override
  protected Device device() {
    return Device.OPENCL;
  }

  @Override
  protected NetworkKernel network(Topology topology, Examples examples) {
    return new OpenClNetworkKernel(topology, examples, Batchers.start(), 1, SHORT_LAUNCH);
  }

  @Override
  protected GaussianKernel gaussian(CentredRows patterns, CentredRows targets) {
    return new OpenClGaussianKernel(patterns, targets, Batchers.start(), SHORT_LAUNCH);
  }

  @Override
  protected double rounding() {
    return SINGLE;
  }

  /** There are more rows than all groups take at once. */
  @Test
  void groupsComeRoundAgainOnManyRows() {
    Topology topology = Topologies.mlp(3, new int[] {5}, Activation.TANH, 1);
    Examples rows = Examples.of(Rows.uniform(70_001, 3, 1), Rows.uniform(70_001, 1, 2));
    try (NetworkKernel kernel = new OpenClNetworkKernel(topology, rows, Batchers.start(), 1)) {
      assertAgree(
          new PlainNetworkKernel(topology, rows),
          kernel,
          Network.random(topology, 0).weights(),
          SINGLE);
    }
  }
}
