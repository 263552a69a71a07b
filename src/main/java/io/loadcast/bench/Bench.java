package io.loadcast.bench;

import io.loadcast.compute.Compute;
import io.loadcast.compute.Device;
import io.loadcast.core.InputException;
import io.loadcast.core.Internal;
import io.loadcast.core.Listener;
import io.loadcast.text.Table;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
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

  private static final List<String> BREAK_EVEN =
      List.of("workload", "device", "pays_from", "largest_size", "times_cpu");
  private static final String OK = "ok";

  /** Refuses what cannot be run, before any of it is. */
  public Bench {
    if (sizes.stream().anyMatch(size -> size < 4)) {
      throw new InputException("Each size must be 4 rows or more, not " + sizes + ".");
    }
    if (devices.stream().anyMatch(compute -> compute.device() == Device.AUTO)) {
      throw new InputException(
          "withDevice(auto) names nothing to time. Give cpu, cpu-portable, cuda or opencl.");
    }
  }

  /**
   * The results, twice over.
   *
   * @param forPeople the runs, how each device compares with the CPU if both were timed, and the
   *     devices
   * @param forPrograms each run with its device's columns
   */
  public record Results(List<Table> forPeople, Table forPrograms) {}

  /** One workload on one device. */
  private record Sweep(
      Workload workload, Compute compute, NavigableMap<Integer, Timing> bySize, String status) {}

  /** Runs everything. A device that is absent is marked so, and one that fails is named. */
  public Results run(Listener listener, BiConsumer<String, String> failures) {
    Map<Device, Double> rates = new EnumMap<>(Device.class);
    List<Sweep> sweeps = new ArrayList<>();
    for (Compute compute : devices) {
      Machine.noteAbsence(compute.device(), listener);
      rates.computeIfAbsent(
          blas(compute), device -> gemmRate(compute.withDevice(device), listener));
      for (int w = 0; w < workloads.size(); w++) {
        listener.progress("Timing on " + compute.device(), w, workloads.size());
        sweeps.add(time(workloads.get(w), compute, failures));
      }
    }
    return tabulate(sweeps, compute -> rates.getOrDefault(blas(compute), Double.NaN));
  }

  private Results tabulate(List<Sweep> sweeps, ToDoubleFunction<Compute> rates) {
    Map<Compute, List<Object>> machines = new LinkedHashMap<>();
    List<List<Object>> timings = new ArrayList<>();
    List<List<Object>> comparisons = new ArrayList<>();
    List<List<Object>> joined = new ArrayList<>();
    for (Sweep sweep : sweeps) {
      double rate = rates.applyAsDouble(sweep.compute);
      List<Object> machine = machines.computeIfAbsent(sweep.compute, key -> machine(key, rate));
      Optional<BreakEven> even = breakEven(sweep, sweeps);
      even.ifPresent(found -> comparisons.add(comparison(sweep, found)));
      Object least = even.<Object>map(BreakEven::paysFrom).orElse(Double.NaN);
      List<Object> paysFrom = devices.size() > 1 ? List.of(least) : List.of();
      for (List<Object> row : rows(sweep, rate)) {
        timings.add(row);
        joined.add(join(join(row, machine.subList(1, machine.size())), paysFrom));
      }
    }
    List<Table> tables = new ArrayList<>(List.of(new Table("bench", "Best runs", RUN, timings)));
    if (!comparisons.isEmpty()) {
      tables.add(
          new Table("break_even", "Where each device starts to pay", BREAK_EVEN, comparisons));
    }
    tables.add(
        new Table(
            "hardware",
            "Hardware",
            join(List.of("device"), DEVICE),
            List.copyOf(machines.values())));
    List<String> columns =
        join(join(RUN, DEVICE), devices.size() > 1 ? List.of("pays_from") : List.of());
    return new Results(tables, new Table("bench", "Best runs", columns, joined));
  }

  private static List<Object> machine(Compute compute, double rate) {
    Device device = compute.device();
    return Table.row(
        device.toString(),
        rate / 1e9,
        compute.threads(),
        Machine.hardware(device),
        Machine.runtime());
  }

  private static Optional<BreakEven> breakEven(Sweep sweep, List<Sweep> all) {
    return all.stream()
        .filter(cpu -> cpu.compute.device() == Device.CPU && cpu.workload == sweep.workload)
        .filter(cpu -> sweep.compute.device() != Device.CPU && sweep.status.equals(OK))
        .findFirst()
        .map(cpu -> BreakEven.of(cpu.bySize, sweep.bySize));
  }

  private static List<Object> comparison(Sweep sweep, BreakEven even) {
    return Table.row(
        sweep.workload.toString(),
        sweep.compute.device().toString(),
        even.paysFrom() == null ? "no size timed" : even.paysFrom() + " rows",
        sweep.bySize.lastKey(),
        even.speedUp());
  }

  /** The device whose BLAS is the yardstick. */
  private static Device blas(Compute compute) {
    return compute.device() == Device.CPU ? Device.CPU_PORTABLE : compute.device();
  }

  /** The tuned kernels need no ND4J, so they can be timed where it does not load. */
  private static double gemmRate(Compute compute, Listener listener) {
    // An OpenCL driver brings no BLAS.
    if (compute.device() == Device.OPENCL || !Machine.has(compute.device())) {
      return Double.NaN;
    }
    try {
      return Measurement.GEMM.on(compute)[0];
    } catch (InputException e) {
      listener.notice("The gemm rate could not be measured: " + e.getMessage());
      return Double.NaN;
    }
  }

  private Sweep time(Workload workload, Compute compute, BiConsumer<String, String> failures) {
    List<Integer> counts = sizes.isEmpty() ? workload.sizes(devices.size() > 1) : sizes;
    double[] measured = {};
    String status = "not run";
    if (Machine.has(compute.device())) {
      IntStream head = IntStream.of(Workload.all().indexOf(workload), runs);
      try {
        measured =
            Measurement.TIME.on(
                compute, IntStream.concat(head, counts.stream().mapToInt(n -> n)).toArray());
        status = OK;
      } catch (InputException e) {
        failures.accept(workload + " on " + compute.device(), String.valueOf(e.getMessage()));
        status = "failed";
      }
    }
    NavigableMap<Integer, Timing> bySize = new TreeMap<>();
    for (int i = 0; i < counts.size(); i++) {
      bySize.put(
          counts.get(i),
          measured.length == 0 ? Timing.NOT_RUN : new Timing(measured[2 * i], measured[2 * i + 1]));
    }
    return new Sweep(workload, compute, bySize, status);
  }

  private static List<List<Object>> rows(Sweep sweep, double rate) {
    List<List<Object>> rows = new ArrayList<>();
    sweep.bySize.forEach(
        (size, timing) -> {
          double speed = sweep.workload.definition.operations(size) / timing.seconds();
          rows.add(
              Table.row(
                  sweep.workload.toString(),
                  sweep.compute.device().toString(),
                  size,
                  timing.seconds(),
                  timing.rmse(),
                  speed / 1e9,
                  100 * speed / rate,
                  sweep.status));
        });
    return rows;
  }

  private static <T> List<T> join(List<T> first, List<T> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
