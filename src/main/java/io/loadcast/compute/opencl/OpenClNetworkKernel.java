package io.loadcast.compute.opencl;

import io.loadcast.compute.dense.Examples;
import io.loadcast.compute.dense.Topology;
import io.loadcast.compute.gpu.ResidentNetworkKernel;
import io.loadcast.core.Internal;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A network's passes on an OpenCL device, in single precision. The rows are sent once. A pass sends
 * the weights and the sample's row numbers in one transfer, and reads all its results in another.
 */
@Internal
public final class OpenClNetworkKernel extends ResidentNetworkKernel {
  /** With more weights, J'J gets no room until it is asked for, as first-order methods never do. */
  private static final int ROOMY_WEIGHTS = 4096;

  private final Topology topology;
  private final Batchers batchers;
  private final double longestLaunch;
  private DeviceMemory memory;
  private NetworkPlan plan;

  /** The rows whose weights the device has. */
  private @Nullable Examples weighed;

  public OpenClNetworkKernel(Topology topology, Examples examples, Batchers batchers, int threads) {
    this(topology, examples, batchers, threads, NetworkPlan.LONGEST_LAUNCH);
  }

  OpenClNetworkKernel(
      Topology topology, Examples examples, Batchers batchers, int threads, double longestLaunch) {
    super(topology, examples, threads);
    this.topology = topology;
    this.batchers = batchers;
    this.longestLaunch = longestLaunch;
    this.memory = new DeviceMemory(batchers);
    boolean roomy = topology.weights() <= ROOMY_WEIGHTS;
    this.plan = new NetworkPlan(topology, examples, roomy, longestLaunch, memory);
  }

  @Override
  protected double[] pass(double[] weights, double[] gradient, @Nullable Sample sample) {
    if (sample != null && !plan.withCurvature) {
      memory.close();
      memory = new DeviceMemory(batchers);
      plan = new NetworkPlan(topology, examples(), true, longestLaunch, memory);
      weighed = null;
    }
    boolean withGradient = gradient.length > 0;
    if (withGradient && weighed != examples()) {
      weighed = examples();
      memory.write(plan.rowWeightsAt, DeviceMemory.floats(weighed.weights()));
    }
    int[] sent = DeviceMemory.floats(weights);
    int end = withGradient ? plan.gramAt : plan.gradientAt;
    if (sample != null) {
      int at = plan.sampleAt - plan.weightsAt;
      sent = Arrays.copyOf(sent, at + sample.rows.length);
      System.arraycopy(sample.rows, 0, sent, at, sample.rows.length);
      end = plan.gramEnd;
    }
    memory.write(plan.weightsAt, sent);
    int start = plan.errorsAt;
    float[] result = memory.run(plan.launches(withGradient, sample != null), start, end - start);
    Arrays.setAll(gradient, w -> result[plan.gradientAt - start + w]);
    if (sample != null) {
      plan.unpackGram(result, plan.gramAt - start, sample.gram);
    }
    double[] errors = new double[examples().rows() * topology.outputs()];
    Arrays.setAll(errors, i -> result[i]);
    return errors;
  }

  @Override
  public void close() {
    memory.close();
  }
}
