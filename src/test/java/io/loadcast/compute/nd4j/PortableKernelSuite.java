package io.loadcast.compute.nd4j;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import io.loadcast.compute.dense.Examples;
import io.loadcast.compute.dense.NetworkKernel;
import io.loadcast.compute.dense.Topology;
import io.loadcast.compute.distance.CentredRows;
import io.loadcast.compute.distance.DistanceTile;
import io.loadcast.compute.distance.GaussianKernel;
import io.loadcast.compute.distance.PrototypeKernel;
import io.loadcast.compute.distance.TunedPrototypeKernel;
import io.loadcast.compute.gpu.DeviceKernelSuite;
import io.loadcast.testing.Rows;
import org.junit.jupiter.api.Test;

/** The portable kernels, on a subclass's back end. */
abstract class PortableKernelSuite extends DeviceKernelSuite {
  abstract Backend backend();

  @Override
  protected NetworkKernel network(Topology topology, Examples examples) {
    return new PortableNetworkKernel(topology, examples, backend(), 1);
  }

  @Override
  protected GaussianKernel gaussian(CentredRows patterns, CentredRows targets) {
    return new PortableGaussianKernel(patterns, targets, backend());
  }

  @Override
  protected double rounding() {
    return 1e-10;
  }

  @Test
  void theNearestPrototypeAgreesAndTheFirstOfATieWins() {
    for (int count : new int[] {1, 2, 41}) {
      PrototypeKernel portable = new PortablePrototypeKernel(PATTERNS, count, backend());
      for (int seed = 0; seed < 2; seed++) {
        double[][] prototypes = PATTERNS.alike(Rows.uniform(count, 5, seed + 6));
        prototypes[count - 1] = prototypes[0];
        assertArrayEquals(
            new TunedPrototypeKernel(PATTERNS, DistanceTile::create).nearest(prototypes, ONE),
            portable.nearest(prototypes, ONE));
      }
    }
  }
}
