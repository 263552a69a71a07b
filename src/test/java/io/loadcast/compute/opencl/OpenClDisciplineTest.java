package io.loadcast.compute.opencl;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.loadcast.compute.Compute;
import io.loadcast.compute.algebra.QuadraticModel;
import io.loadcast.compute.dense.Activation;
import io.loadcast.compute.dense.Examples;
import io.loadcast.compute.dense.NetworkKernel;
import io.loadcast.compute.dense.Topology;
import io.loadcast.compute.gpu.ModelSteps;
import io.loadcast.compute.parallel.Parallel;
import io.loadcast.core.InputException;
import io.loadcast.learn.network.Network;
import io.loadcast.learn.network.Topologies;
import io.loadcast.testing.Rows;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.stream.IntStream;
import org.jocl.CL;
import org.jocl.cl_mem;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** What the host asks of an OpenCL device. */
@Tag("opencl")
class OpenClDisciplineTest {
  private static CountingQueue queue;

  private record Counts(int launches, int allocations, int uploads, int reads) {}

  /** A real queue, with an account of what it is asked to do. */
  private static final class CountingQueue extends CommandQueue {
    final List<Integer> membersByLaunch = new ArrayList<>();
    Runnable afterRead = () -> {};
    int allocations;
    int uploads;
    int reads;
    int held;

    CountingQueue() {
      super(OpenClProbe.status().devices().get(0), Kernel.source());
    }

    Counts drain() {
      Counts counts = new Counts(membersByLaunch.size(), allocations, uploads, reads);
      membersByLaunch.clear();
      allocations = 0;
      uploads = 0;
      reads = 0;
      return counts;
    }

    @Override
    synchronized cl_mem allocate(long words) {
      allocations++;
      held++;
      return super.allocate(words);
    }

    @Override
    synchronized void free(cl_mem buffer) {
      held--;
      super.free(buffer);
    }

    @Override
    void write(cl_mem buffer, long at, int[] words) {
      uploads++;
      super.write(buffer, at, words);
    }

    @Override
    void launch(Kernel kernel, int part, int groups, List<cl_mem> members) {
      membersByLaunch.add(members.size());
      super.launch(kernel, part, groups, members);
    }

    @Override
    void read(cl_mem buffer, long at, float[] into) {
      reads++;
      super.read(buffer, at, into);
      afterRead.run();
    }
  }

  @BeforeAll
  static void open() {
    OpenClTools.needDriver();
    queue = new CountingQueue();
  }

  @AfterEach
  void everyBufferIsFreed() {
    queue.afterRead = () -> {};
    queue.drain();
    assertEquals(0, queue.held);
  }

  /** Members differ in their shapes and in their rows. */
  private static double[] step(int member, Batchers batchers) {
    Topology topology = Topologies.mlp(4, new int[] {2 + 5 * member}, Activation.TANH, 1);
    int rows = 50 + 77 * member;
    Examples examples = Examples.of(Rows.uniform(rows, 4, 1), Rows.uniform(rows, 1, 2));
    try (NetworkKernel kernel = new OpenClNetworkKernel(topology, examples, batchers, 1)) {
      QuadraticModel here = kernel.normalEquations(Network.random(topology, 0).weights());
      return here.curvature().solve(1, here.gradient()).orElseThrow();
    }
  }

  /** The figures are those of docs/internals/kernels.md. */
  @Test
  void aStepOfTheModelsKeepsItsRowsOnTheDevice() {
    List<Counts> steps = new ArrayList<>();
    ModelSteps.take(
        (topology, rows) -> new OpenClNetworkKernel(topology, rows, OpenClTools.on(queue), 1),
        () -> steps.add(queue.drain()));
    assertEquals(Collections.nCopies(2, new Counts(5, 0, 3, 2)), steps.subList(1, 3));
  }

  @Test
  void aTrialOrAGradientCostsOneUploadAndOneRead() {
    List<Counts> passes = new ArrayList<>();
    ModelSteps.pass(
        (topology, rows) -> new OpenClNetworkKernel(topology, rows, OpenClTools.on(queue), 1),
        () -> passes.add(queue.drain()));
    assertEquals(List.of(new Counts(1, 0, 1, 1), new Counts(2, 0, 1, 1)), passes.subList(1, 3));
  }

  @Test
  @Timeout(60)
  void membersThatWaitShareTheirLaunchesAndGetWhatTheyWouldAlone() {
    Batchers batchers = OpenClTools.on(queue);
    int members = Kernel.MEMBERS + 2;
    List<double[]> alone = IntStream.range(0, members).mapToObj(m -> step(m, batchers)).toList();
    queue.drain();
    Semaphore busy = new Semaphore(0);
    // Member 0 keeps the device until all the others wait for it.
    queue.afterRead =
        () -> {
          queue.afterRead = () -> {};
          busy.release(members);
          while (batchers.of(0).backlog() < members - 1) {
            Thread.yield();
          }
        };
    List<double[]> together =
        Parallel.map(
            Compute.cpu().withThreads(members),
            members,
            (member, share) -> {
              busy.acquireUninterruptibly(Math.min(member, 1));
              return step(member, batchers);
            });
    assertEquals(List.of(1, 1, 1, 1, 8, 8, 8, 8, 1, 1, 1, 1), queue.membersByLaunch);
    assertArrayEquals(alone.toArray(), together.toArray());
  }

  @Test
  void aDevicesFailureNamesItAndTheWayOut() {
    queue.afterRead = () -> Platforms.check(CL.CL_OUT_OF_RESOURCES, "running the kernels");
    assertEquals(
        "OpenCL failed on the test's device: running the kernels gave CL_OUT_OF_RESOURCES."
            + " Use withDevice(cpu).",
        assertThrows(InputException.class, () -> step(0, OpenClTools.on(queue))).getMessage());
  }

  @Test
  void whatCannotFitIsRefusedBeforeAnyTransfer() {
    Batchers small = new Batchers("a small GPU", 1, 1 << 12, gpu -> queue);
    String message = assertThrows(InputException.class, () -> step(3, small)).getMessage();
    assertTrue(
        message.matches("This problem needs .* a small GPU allows .*withDevice.cpu.*"), message);
    assertEquals(new Counts(0, 0, 0, 0), queue.drain());
  }

  @Test
  void aNetworkOfManyWeightsGetsRoomForItsCurvatureWhenItAsks() {
    Topology topology = Topologies.mlp(63, new int[] {64}, Activation.TANH, 1);
    Examples rows = Examples.of(Rows.uniform(5, 63, 1), Rows.uniform(5, 1, 2));
    double[] weights = Network.random(topology, 0).weights();
    try (NetworkKernel kernel = new OpenClNetworkKernel(topology, rows, OpenClTools.on(queue), 1)) {
      double[] gradient = new double[weights.length];
      kernel.gradient(weights, gradient);
      assertArrayEquals(gradient, kernel.normalEquations(weights).gradient());
      assertEquals(2, queue.allocations);
    }
  }
}
