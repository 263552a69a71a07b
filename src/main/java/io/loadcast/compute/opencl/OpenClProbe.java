package io.loadcast.compute.opencl;

import io.loadcast.compute.algebra.QuadraticModel;
import io.loadcast.compute.algebra.Vectors;
import io.loadcast.compute.dense.Activation;
import io.loadcast.compute.dense.Examples;
import io.loadcast.compute.dense.NetworkKernel;
import io.loadcast.compute.dense.PlainNetworkKernel;
import io.loadcast.compute.dense.Topology;
import io.loadcast.compute.gpu.AssignedGpu;
import io.loadcast.compute.jvm.ChildJvm;
import io.loadcast.compute.parallel.Inherited;
import io.loadcast.core.Internal;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.jspecify.annotations.Nullable;

/** Tries OpenCL in a child process, since a broken driver may hang or end the JVM that loads it. */
@Internal
public final class OpenClProbe {
  /** A driver compiles the kernels on first use, and keeps them for later. */
  private static final Duration LIMIT = Duration.ofMinutes(2);

  private static final String DEVICE = "device";

  /** Single precision leaves the test's step about a hundred times nearer than this. */
  private static final double TOLERANCE = 1e-3;

  private static @Nullable OpenClStatus known;

  private OpenClProbe() {}

  /**
   * False where there is surely no GPU to find, which saves starting a process. On Linux one needs
   * a device file and a registered driver. Windows keeps the loader only for a driver, and the GPUs
   * of current Macs are integrated.
   */
  public static boolean mayFindGpu() {
    String windows = System.getenv("SystemRoot");
    if (windows != null) {
      return Files.exists(Path.of(windows, "System32", "OpenCL.dll"));
    }
    boolean registered =
        Files.isDirectory(Path.of("/etc/OpenCL/vendors"))
            || Stream.of("OCL_ICD_VENDORS", "OCL_ICD_FILENAMES")
                .anyMatch(System.getenv()::containsKey);
    return registered
        && Stream.of("/dev/nvidiactl", "/dev/kfd", "/dev/dri", "/dev/dxg")
            .anyMatch(file -> Files.exists(Path.of(file)));
  }

  /** The verdict for this JVM. Only the first call probes. */
  public static synchronized OpenClStatus status() {
    if (known == null) {
      known = probe(OpenClProbe.class, Map.of(), LIMIT);
    }
    return known;
  }

  static OpenClStatus probe(Class<?> child, Map<String, String> variables, Duration limit) {
    List<String> assigned = AssignedGpu.index().stream().mapToObj(String::valueOf).toList();
    ChildJvm.Outcome outcome;
    try {
      outcome = ChildJvm.run(child, List.of(), assigned, variables, limit);
    } catch (UncheckedIOException e) {
      return new OpenClStatus(
          OpenClStatus.Verdict.FAILED, "it could not start: " + e.getMessage(), List.of());
    }
    List<OpenClDevice> devices = new ArrayList<>();
    for (List<String> answer : outcome.answers()) {
      if (!answer.get(0).equals(DEVICE)) {
        return new OpenClStatus(
            OpenClStatus.Verdict.valueOf(answer.get(0)), answer.get(1), devices);
      }
      devices.add(
          new OpenClDevice(
              Integer.parseInt(answer.get(1)),
              Integer.parseInt(answer.get(2)),
              answer.get(3),
              OpenClDevice.Type.valueOf(answer.get(4)),
              Long.parseLong(answer.get(5))));
    }
    return new OpenClStatus(OpenClStatus.Verdict.FAILED, outcome.silence(limit), devices);
  }

  /** The child process. Its argument, if it has one, is the only GPU that it may open. */
  public static void main(String[] arguments) {
    Consumer<List<?>> answers = ChildJvm.answers(arguments);
    OptionalInt assigned =
        ChildJvm.arguments(arguments).stream().mapToInt(Integer::parseInt).findFirst();
    try (Inherited.Binding unused = AssignedGpu.assign(assigned)) {
      List<OpenClDevice> devices = OpenClDevice.best(Platforms.devices());
      for (OpenClDevice found : devices) {
        answers.accept(
            List.of(
                DEVICE,
                found.platform(),
                found.index(),
                found.name(),
                found.type(),
                found.bytes()));
      }
      if (!devices.isEmpty()) {
        exercise(Batchers.of(devices));
      }
      answers.accept(
          List.of(
              devices.isEmpty() ? OpenClStatus.Verdict.NO_DRIVER : OpenClStatus.Verdict.READY, ""));
    } catch (RuntimeException | LinkageError e) {
      String cause = ExceptionUtils.getRootCause(e).getMessage();
      // These are JOCL's words for a system without the OpenCL loader.
      boolean absent = String.valueOf(cause).contains("Implementation library could not be loaded");
      answers.accept(
          List.of(
              absent ? OpenClStatus.Verdict.NO_DRIVER : OpenClStatus.Verdict.FAILED,
              String.valueOf(cause)));
    }
  }

  /** Takes one damped step of a tiny network, and throws unless it is that of the definition. */
  private static void exercise(Batchers batchers) {
    Topology.Builder builder = Topology.builder(1);
    int[] hidden = builder.dense(2, Activation.TANH, new int[] {0});
    Topology topology = builder.build(builder.dense(1, Activation.IDENTITY, hidden));
    Examples rows = Examples.of(new double[][] {{-1}, {0.5}}, new double[][] {{1}, {2}});
    double[] weights = new double[topology.weights()];
    Arrays.setAll(weights, Math::cos);
    try (NetworkKernel kernel = new OpenClNetworkKernel(topology, rows, batchers, 1)) {
      double[] expected = step(new PlainNetworkKernel(topology, rows), weights);
      if (!(Math.sqrt(Vectors.squaredDistance(expected, step(kernel, weights))) < TOLERANCE)) {
        throw new IllegalStateException(batchers.name() + " gave a wrong result");
      }
    }
  }

  private static double[] step(NetworkKernel kernel, double[] weights) {
    QuadraticModel here = kernel.normalEquations(weights);
    return here.curvature().solve(1, here.gradient()).orElseGet(() -> new double[weights.length]);
  }
}
