package io.loadcast.bench;

import io.loadcast.compute.Compute;
import io.loadcast.compute.Device;
import io.loadcast.compute.dispatch.Devices;
import io.loadcast.compute.jvm.ChildJvm;
import io.loadcast.compute.jvm.VectorApi;
import io.loadcast.compute.nd4j.GemmRate;
import io.loadcast.core.InputException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.exception.ExceptionUtils;

/**
 * Something to measure on a device. Whatever needs ND4J or a driver runs in a JVM of its own: a JVM
 * can have only one of its back ends, a GPU's failure may end the process, and its idle threads
 * would disturb the other timings.
 */
enum Measurement {
  /** Takes a workload's index, the runs and some sizes; gives seconds and RMSE for each size. */
  TIME {
    @Override
    double[] perform(Compute compute, int[] arguments) {
      Workload workload = Workload.all().get(arguments[0]);
      return Arrays.stream(arguments, 2, arguments.length)
          .mapToObj(rows -> Timing.of(workload, rows, arguments[1], compute))
          .flatMapToDouble(timing -> Arrays.stream(new double[] {timing.seconds(), timing.rmse()}))
          .toArray();
    }
  },
  /** Gives the device's rate, in operations a second. */
  GEMM {
    @Override
    double[] perform(Compute compute, int[] arguments) {
      return new double[] {GemmRate.of(compute.device())};
    }
  },
  /** Gives each {@link KernelCheck}'s error. */
  CHECK {
    @Override
    double[] perform(Compute compute, int[] arguments) {
      return Arrays.stream(KernelCheck.values())
          .mapToDouble(kernel -> kernel.error(compute))
          .toArray();
    }
  };

  private static final String FAILED = "failed";

  /** The user chooses the sizes, and can interrupt. */
  private static final Duration NO_LIMIT = Duration.ofDays(365);

  abstract double[] perform(Compute compute, int[] arguments);

  /**
   * Takes the measurement.
   *
   * @throws InputException with the reason, if the device's process failed
   */
  double[] on(Compute compute, int... arguments) {
    if (compute.device() == Device.CPU) {
      return perform(compute, arguments);
    }
    String threads = String.valueOf(compute.threads());
    List<String> words = new ArrayList<>(List.of(name(), compute.device().name(), threads));
    Arrays.stream(arguments).mapToObj(String::valueOf).forEach(words::add);
    // ND4J and OpenBLAS each have a pool of threads, and an idle one would spin against the other.
    Map<String, String> environment =
        Map.of(
            "OMP_NUM_THREADS",
            threads,
            "OPENBLAS_NUM_THREADS",
            threads,
            "OMP_WAIT_POLICY",
            "passive",
            "OPENBLAS_THREAD_TIMEOUT",
            "4");
    // The host still solves each step's equations.
    List<String> options =
        VectorApi.isLoaded() ? List.of("--add-modules=" + VectorApi.MODULE) : List.of();
    ChildJvm.Outcome outcome =
        ChildJvm.run(Measurement.class, options, words, environment, NO_LIMIT);
    if (outcome.answers().isEmpty()) {
      throw new InputException("its process crashed with status " + outcome.status());
    }
    List<String> answer = outcome.answers().get(0);
    if (answer.get(0).equals(FAILED)) {
      throw new InputException(answer.get(1));
    }
    return answer.stream().mapToDouble(Double::parseDouble).toArray();
  }

  /** The child process. */
  public static void main(String[] arguments) {
    List<String> words = ChildJvm.arguments(arguments);
    Compute compute = new Compute(Device.valueOf(words.get(1)), Integer.parseInt(words.get(2)));
    if (compute.device() != Device.CUDA) {
      Devices.keepNd4jOnCpu();
    }
    List<?> answer;
    try {
      int[] numbers = words.stream().skip(3).mapToInt(Integer::parseInt).toArray();
      answer = Arrays.stream(valueOf(words.get(0)).perform(compute, numbers)).boxed().toList();
    } catch (RuntimeException | LinkageError | OutOfMemoryError e) {
      answer = List.of(FAILED, ExceptionUtils.getRootCauseMessage(e));
    }
    ChildJvm.answers(arguments).accept(answer);
  }
}
