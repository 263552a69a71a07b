package io.loadcast.compute.dispatch;

import io.loadcast.compute.Compute;
import io.loadcast.compute.Device;
import io.loadcast.compute.dense.Examples;
import io.loadcast.compute.dense.NetworkKernel;
import io.loadcast.compute.dense.Topology;
import io.loadcast.compute.dense.TunedNetworkKernel;
import io.loadcast.compute.nd4j.Backend;
import io.loadcast.compute.nd4j.PortableNetworkKernel;
import io.loadcast.core.Internal;

/** Gives a network's passes to the device that suits their size. */
@Internal
public final class NetworkKernels {
  private NetworkKernels() {}

  /** A kernel over these rows, which the caller closes. */
  public static NetworkKernel open(Topology topology, Examples examples, Compute compute) {
    examples.requireFit(topology);
    Device device = Devices.place(compute, examples.curvatureWork(topology));
    if (device != Device.CPU) {
      return new PortableNetworkKernel(topology, examples, Backend.of(device), compute.threads());
    }
    return new TunedNetworkKernel(topology, examples, compute.threads());
  }
}
