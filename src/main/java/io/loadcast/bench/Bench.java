package io.loadcast.bench;

import io.loadcast.compute.Compute;
import io.loadcast.compute.Device;
import io.loadcast.core.InputException;
import io.loadcast.core.Internal;
import io.loadcast.core.Listener;
import io.loadcast.text.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Times workloads on devices.
 *
 * @param sizes numbers of rows. With none, each workload has its usual size, or a sweep of sizes
 *     where there are devices to compare.
 * @param runs how many runs to take the best of, or 0 for as many as it takes to be warm
 */
@Internal
public record Bench(
    List<Workload> workloads, List<Compute> devices, List<Integer> sizes, int runs) {
  private static final List<String> RUN =
      List.of("workload", "device", "size", "seconds", "rmse", "gflops", "gemm_percent", "status");
  private static final List<String> DEVICE =
      List.of("gemm_gflops", "threads", "hardware", "runtime");

  /** Refuses what cannot be run, before any of it is. */
  public Bench {
    if (sizes.stream().anyMatch(size -> size < 4)) {
      throw new InputException("--sizes must each be 4 rows or more, not " + sizes + ".");
    }
    if (devices.stream().anyMatch(compute -> compute.device() == Device.AUTO)) {
      throw new InputException(
          "--device auto names nothing to time. Give cpu, cpu-portable or cuda.");
    }
  }

  /**
   * The results, twice over.
   *
   * @param forPeople the runs, and then the devices
   * @param forPrograms each run with its device's columns
   */
  public record Results(List<Table> forPeople, Table forPrograms) {}

  /** Runs everything. A device that is absent is marked so, and one that fails is named. */
  public Results run(Listener listener, BiConsumer<String, String> failures) {
    List<List<Object>> timings = new ArrayList<>();
    List<List<Object>> machines = new ArrayList<>();
    List<List<Object>> joined = new ArrayList<>();
    double hostRate = Double.NaN;
    for (Compute compute : devices) {
      Device device = compute.device();
      Machine.noteAbsence(device, listener);
      double rate;
      if (device == Device.CUDA) {
        rate = Machine.has(device) ? gemmRate(compute, listener) : Double.NaN;
      } else {
        Compute blas = new Compute(Device.CPU_PORTABLE, compute.threads());
        hostRate = Double.isNaN(hostRate) ? gemmRate(blas, listener) : hostRate;
        rate = hostRate;
      }
      List<Object> machine =
          Table.row(rate / 1e9, compute.threads(), Machine.hardware(device), Machine.runtime());
      machines.add(join(Table.row(device.toString()), machine));
      for (int w = 0; w < workloads.size(); w++) {
        listener.progress("Timing on " + device, w, workloads.size());
        for (List<Object> row : time(workloads.get(w), compute, rate, failures)) {
          timings.add(row);
          joined.add(join(row, machine));
        }
      }
    }
    return new Results(
        List.of(
            new Table("bench", "Best runs", RUN, timings),
            new Table("hardware", "Hardware", join(List.of("device"), DEVICE), machines)),
        new Table("bench", "Best runs", join(RUN, DEVICE), joined));
  }

  /** The tuned kernels need no ND4J, so they can be timed where it does not load. */
  private static double gemmRate(Compute compute, Listener listener) {
    try {
      return Measurement.GEMM.on(compute)[0];
    } catch (InputException e) {
      listener.notice("The gemm rate could not be measured: " + e.getMessage());
      return Double.NaN;
    }
  }

  private List<List<Object>> time(
      Workload workload, Compute compute, double rate, BiConsumer<String, String> failures) {
    List<Integer> counts = sizes.isEmpty() ? workload.sizes(devices.size() > 1) : sizes;
    double[] measured = {};
    String status = "not run";
    if (Machine.has(compute.device())) {
      IntStream head = IntStream.of(Workload.all().indexOf(workload), runs);
      try {
        measured =
            Measurement.TIME.on(
                compute, IntStream.concat(head, counts.stream().mapToInt(n -> n)).toArray());
        status = "ok";
      } catch (InputException e) {
        failures.accept(workload + " on " + compute.device(), String.valueOf(e.getMessage()));
        status = "failed";
      }
    }
    List<List<Object>> rows = new ArrayList<>();
    for (int i = 0; i < counts.size(); i++) {
      Timing timing =
          measured.length == 0 ? Timing.NOT_RUN : new Timing(measured[2 * i], measured[2 * i + 1]);
      double speed = workload.definition.operations(counts.get(i)) / timing.seconds();
      rows.add(
          Table.row(
              workload.toString(),
              compute.device().toString(),
              counts.get(i),
              timing.seconds(),
              timing.rmse(),
              speed / 1e9,
              100 * speed / rate,
              status));
    }
    return rows;
  }

  private static <T> List<T> join(List<T> first, List<T> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
