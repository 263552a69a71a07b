package io.loadcast.compute.nd4j;

import static io.loadcast.compute.gpu.DeviceKernelSuite.ONE;
import static io.loadcast.compute.gpu.DeviceKernelSuite.PATTERNS;
import static io.loadcast.compute.gpu.DeviceKernelSuite.TARGETS;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.loadcast.compute.dense.Examples;
import io.loadcast.compute.dense.NetworkKernel;
import io.loadcast.compute.dense.PlainNetworkKernel;
import io.loadcast.compute.dense.Topology;
import io.loadcast.compute.distance.CentredRows;
import io.loadcast.compute.distance.GaussianKernel;
import io.loadcast.compute.distance.PrototypeKernel;
import io.loadcast.compute.gpu.ModelSteps;
import io.loadcast.compute.nd4j.CountingBackend.Counts;
import io.loadcast.compute.parallel.Parallel;
import io.loadcast.core.InputException;
import io.loadcast.learn.network.Network;
import io.loadcast.learn.network.Topologies;
import io.loadcast.testing.Rows;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Phaser;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What makes the portable kernels fit for a GPU, shown without one. */
class GpuDisciplineTest {
  private static final long ROOMY = 1L << 30;
  private static final Topology TOPOLOGY =
      Topologies.parallel(new int[] {2, 3}, new int[][] {{3}, {4}}, 2);
  private static final double[] WEIGHTS = Network.random(TOPOLOGY, 1).weights();

  private static Examples examples(int rows) {
    return Examples.of(Rows.uniform(rows, 5, 1), Rows.uniform(rows, 2, 2));
  }

  private static NetworkKernel kernel(int rows, Backend backend) {
    return new PortableNetworkKernel(TOPOLOGY, examples(rows), backend, 1);
  }

  /** A step after the first, which has uploaded the rows. */
  private static Counts step(int rows, long tileBytes) {
    CountingBackend backend = new CountingBackend(1, tileBytes);
    try (NetworkKernel kernel = kernel(rows, backend)) {
      kernel.normalEquations(WEIGHTS);
      return backend.during(() -> kernel.normalEquations(WEIGHTS));
    }
  }

  @Test
  void aStepCostsTheSameCallsWhateverTheRowsInATile() {
    Counts few = step(20, ROOMY);
    assertEquals(new Counts(few.operations(), 0, 2, 2), few);
    assertEquals(few, step(5000, ROOMY));
  }

  /** The figures are those of docs/internals/kernels.md. */
  @Test
  void aStepOfTheModelsKeepsItsRowsOnTheDevice() {
    CountingBackend backend = new CountingBackend(1, ROOMY);
    List<Counts> steps = new ArrayList<>();
    ModelSteps.take(
        (topology, rows) -> new PortableNetworkKernel(topology, rows, backend, 1),
        () -> steps.add(backend.drain()));
    assertEquals(Collections.nCopies(2, new Counts(47, 0, 4, 3)), steps.subList(1, 3));
  }

  @Test
  void aTrialOrAGradientCostsOneUploadAndOneRead() {
    CountingBackend backend = new CountingBackend(1, ROOMY);
    List<Counts> passes = new ArrayList<>();
    ModelSteps.pass(
        (topology, rows) -> new PortableNetworkKernel(topology, rows, backend, 1),
        () -> passes.add(backend.drain()));
    assertEquals(List.of(new Counts(8, 0, 1, 1), new Counts(18, 0, 1, 1)), passes.subList(1, 3));
  }

  @Test
  void moreTilesAddOperationsButNoTransferOrAllocation() {
    Counts tiled = step(500, 100_000);
    assertEquals(new Counts(tiled.operations(), 0, 2, 2), tiled);
    assertTrue(tiled.operations() > 3 * step(500, ROOMY).operations());
  }

  @Test
  void gaussianSumsCostTheSameCallsWhateverTheRowsInATile() {
    double[] sigmas = {0.4, 0.4 / Math.sqrt(2), 0.1};
    Counts[] counts = new Counts[3];
    for (int i = 0; i < counts.length; i++) {
      CountingBackend backend = new CountingBackend(1, i < 2 ? ROOMY : 100_000);
      int[] scored = IntStream.range(0, i == 0 ? 10 : 301).toArray();
      GaussianKernel kernel = new PortableGaussianKernel(PATTERNS, TARGETS, backend);
      counts[i] = backend.during(() -> kernel.leaveOut(scored, 1, sigmas, ONE));
    }
    assertEquals(counts[0], counts[1]);
    assertEquals(sigmas.length, counts[2].reads());
  }

  @Test
  void aSearchSendsOnlyThePrototypesAgain() {
    double[][] prototypes = Rows.uniform(7, 5, 3);
    for (int rows : new int[] {10, 3000}) {
      CountingBackend backend = new CountingBackend(1, ROOMY);
      PrototypeKernel kernel =
          new PortablePrototypeKernel(CentredRows.of(Rows.uniform(rows, 5, 1)), 7, backend);
      kernel.nearest(prototypes, ONE);
      assertEquals(new Counts(8, 0, 1, 1), backend.during(() -> kernel.nearest(prototypes, ONE)));
    }
  }

  @Test
  void tilesAreHalvedUntilTheyFit() {
    CountingBackend backend = new CountingBackend(1, ROOMY);
    backend.largestBuffer = 12_000;
    try (NetworkKernel kernel = kernel(900, backend)) {
      assertArrayEquals(
          new PlainNetworkKernel(TOPOLOGY, examples(900)).normalEquations(WEIGHTS).gradient(),
          kernel.normalEquations(WEIGHTS).gradient(),
          1e-9);
    }
    assertEquals(2, backend.refusals);
  }

  @Test
  void whatNeverFitsIsRefusedWithTheWayOut() {
    CountingBackend backend = new CountingBackend(1, ROOMY);
    backend.largestBuffer = 10;
    try (NetworkKernel kernel = kernel(100, backend)) {
      assertEquals(
          "The device's memory cannot hold these 100 rows and the model. Use withDevice(cpu).",
          assertThrows(InputException.class, () -> kernel.sumOfSquares(WEIGHTS)).getMessage());
    }
  }

  @Test
  void membersTrainedSideBySideEachGetAGpu() {
    CountingBackend backend = new CountingBackend(3, ROOMY);
    Phaser together = new Phaser(3);
    List<Double> losses =
        Parallel.map(
            ONE.withThreads(3),
            3,
            (member, share) -> {
              try (NetworkKernel kernel = kernel(50, backend)) {
                together.arriveAndAwaitAdvance();
                return kernel.sumOfSquares(WEIGHTS);
              }
            });
    assertEquals(Set.of(0, 1, 2), backend.unitsUsed);
    assertEquals(1, Set.copyOf(losses).size());
    assertEquals(0, backend.leases.lease(1), "Every lease has been given back");
  }

  @Test
  void smallKernelsDoNotKeepALargeOneFromAGpu() {
    Backend backend = new Backend(false, 2);
    assertEquals(
        List.of(0, 1, 1, 0),
        IntStream.of(100, 10, 100, 10).mapToObj(backend.leases::lease).toList());
  }
}
