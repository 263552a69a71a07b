package io.loadcast.compute.opencl;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.loadcast.compute.Compute;
import io.loadcast.compute.dense.Examples;
import io.loadcast.compute.dense.NetworkKernel;
import io.loadcast.compute.dense.PlainNetworkKernel;
import io.loadcast.compute.dense.Topology;
import io.loadcast.compute.distance.CentredRows;
import io.loadcast.compute.distance.ExactGaussianKernel;
import io.loadcast.compute.gpu.DeviceKernelSuite;
import io.loadcast.learn.network.Network;
import io.loadcast.learn.network.Topologies;
import io.loadcast.testing.ChildJvm;
import io.loadcast.testing.Rows;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The kernels under Oclgrind, a simulator that reports races, barriers that some items miss, and
 * accesses out of bounds. It is loaded as a driver, since its own wrapper crashes the JVM.
 */
@Tag("opencl")
class OclgrindTest {
  private static final Path DRIVER = Path.of("/usr/lib/oclgrind/liboclgrind-rt-icd.so");

  @TempDir Path folder;

  /** What Oclgrind reports of the kernels, with the given text taken out of their source. */
  private String report(String removed) throws Exception {
    OpenClTools.need(Files.exists(DRIVER), "Oclgrind is not installed");
    Files.writeString(folder.resolve("oclgrind.icd"), DRIVER + "\n");
    Path log = folder.resolve("log");
    ProcessBuilder child = ChildJvm.of(List.of(), Simulated.class, removed);
    child
        .environment()
        .putAll(
            Map.of(
                "OCL_ICD_VENDORS", folder.toString(),
                "OCLGRIND_DATA_RACES", "1",
                "OCLGRIND_UNIFORM_WRITES", "1",
                "OCLGRIND_CHECK_API", "1",
                "OCLGRIND_MAX_ERRORS", "3",
                "OCLGRIND_LOG", log.toString()));
    ChildJvm.Ended ended = ChildJvm.run(child);
    assertTrue(ended.status() == 0 || !removed.isEmpty(), ended.err());
    return Files.readString(log);
  }

  @Test
  void noKernelHasARaceOrLeavesItsBuffer() throws Exception {
    assertEquals("", report(""));
  }

  @Test
  void aMissingBarrierWouldBeSeen() throws Exception {
    assertTrue(report("barrier(CLK_GLOBAL_MEM_FENCE);").contains("data race"));
  }

  /** Every kernel, on sizes just over a tile's, with several parts and outputs. */
  static final class Simulated {
    public static void main(String[] args) {
      OpenClDevice device = Platforms.devices().get(0);
      assertEquals(OpenClDevice.Type.CPU, device.type(), "A simulator is no GPU");
      Batchers batchers =
          OpenClTools.on(new CommandQueue(device, Kernel.source().replace(args[0], "")));
      Topology topology = Topologies.parallel(new int[] {3, 2}, new int[][] {{5}, {4}}, 2);
      Examples rows =
          Examples.of(Rows.uniform(75, 5, 1), Rows.uniform(75, 2, 2)).withCurvatureRows(67);
      double[] weights = Network.random(topology, 0).weights();
      try (NetworkKernel kernel = new OpenClNetworkKernel(topology, rows, batchers, 1, 1)) {
        DeviceKernelSuite.assertAgree(
            new PlainNetworkKernel(topology, rows), kernel, weights, DeviceKernelSuite.SINGLE);
      }
      CentredRows patterns = CentredRows.of(rows.inputs());
      CentredRows targets = CentredRows.of(rows.targets());
      int[] scored = IntStream.range(0, 66).toArray();
      double[] sigmas = IntStream.range(0, 7).mapToDouble(s -> Math.pow(2, -s / 2.0)).toArray();
      assertArrayEquals(
          new ExactGaussianKernel(patterns, targets).leaveOut(scored, 1, sigmas, Compute.cpu()),
          new OpenClGaussianKernel(patterns, targets, batchers, 1)
              .leaveOut(scored, 1, sigmas, Compute.cpu()),
          1e-3);
    }
  }
}
