package io.loadcast.compute.dispatch;

import io.loadcast.compute.Compute;
import io.loadcast.compute.Device;
import io.loadcast.compute.dense.Examples;
import io.loadcast.compute.dense.NetworkKernel;
import io.loadcast.compute.dense.Topology;
import io.loadcast.compute.dense.TunedNetworkKernel;
import io.loadcast.compute.nd4j.Backend;
import io.loadcast.compute.nd4j.PortableNetworkKernel;
import io.loadcast.compute.opencl.Batchers;
import io.loadcast.compute.opencl.OpenClNetworkKernel;
import io.loadcast.core.Internal;

/** Gives a network's passes to the device that suits their size. */
@Internal
public final class NetworkKernels {
  /** The steps that a run is taken to have where its job has not declared its work. */
  public static final int USUAL_STEPS = 50;

  /** In a step each weight meets each row in a trial, and forward and backward in the gradient. */
  private static final int PASSES = 3;

  private NetworkKernels() {}

  /** The multiplications in so many steps of one network, for {@link Devices#forJob}. */
  public static double work(Topology topology, int rows, int curvatureRows, int steps) {
    double weights = topology.weights();
    return steps
        * weights
        * (PASSES * (double) rows + 0.5 * weights * Math.min(rows, curvatureRows));
  }

  /** Settles {@code auto} for one run, so that its training and validation rows go together. */
  public static Compute forRun(Topology topology, Examples examples, Compute compute) {
    return Devices.forJob(compute, work(topology, examples));
  }

  private static double work(Topology topology, Examples examples) {
    return work(topology, examples.rows(), examples.curvatureRows(), USUAL_STEPS);
  }

  /** A kernel over these rows, which the caller closes. */
  public static NetworkKernel open(Topology topology, Examples examples, Compute compute) {
    examples.requireFit(topology);
    Device device = Devices.forKernel(compute, work(topology, examples));
    int threads = compute.threads();
    return switch (device) {
      case CUDA, CPU_PORTABLE ->
          new PortableNetworkKernel(topology, examples, Backend.of(device), threads);
      case OPENCL -> new OpenClNetworkKernel(topology, examples, Batchers.start(), threads);
      case AUTO, CPU -> new TunedNetworkKernel(topology, examples, threads);
    };
  }
}
