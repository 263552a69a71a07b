package io.loadcast.cli;

import io.loadcast.bench.Bench;
import io.loadcast.bench.Workload;
import io.loadcast.compute.Compute;
import io.loadcast.compute.Device;
import io.loadcast.core.InputException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Times the engine. */
final class BenchCommand extends Subcommand {
  @Parameters(
      arity = "0..*",
      paramLabel = "WORKLOAD",
      description =
          "lm-thesis, lm-hourly, lm-profile, lm-pooled, grnn-predict or grnn-search. Default: all.")
  private List<String> names = new ArrayList<>();

  @Option(
      names = "--device",
      split = ",",
      paramLabel = "NAME",
      description = "cpu (default), cpu-portable, cuda, opencl, or several of them.")
  private List<String> devices = List.of("cpu");

  @Option(
      names = "--sizes",
      split = ",",
      paramLabel = "ROWS",
      description = "Default: each workload's own; with several devices, a sweep of three.")
  private List<Integer> sizes = new ArrayList<>();

  @Option(
      names = "--runs",
      paramLabel = "N",
      description = "Take the best of N runs. Default: as many as it takes to be warm.")
  private @Nullable Integer runs;

  @Option(names = "--threads", paramLabel = "N", description = "Default: every core.")
  private int threads = Compute.cpu().threads();

  @Mixin private OutputOptions output;
  @Mixin private ReportOption report;

  @Override
  List<String> examples() {
    return List.of(
        "loadcast bench",
        "# Devices against the size of the problem",
        "loadcast bench --device cpu,cuda,opencl --report devices.html",
        "loadcast bench lm-hourly --sizes 10000,100000 --format json");
  }

  @Override
  void run(Session session) {
    if (runs != null && runs < 1) {
      throw new InputException("--runs must be 1 or more, not " + runs + ".");
    }
    output.check();
    Bench.Results results =
        new Bench(
                names.isEmpty()
                    ? Workload.all()
                    : names.stream().map(Workload::named).distinct().toList(),
                devices.stream()
                    .map(name -> new Compute(Device.named(name), threads))
                    .distinct()
                    .toList(),
                sizes,
                runs == null ? 0 : runs)
            .run(session, session::failed);
    if (output.hasOut()) {
      output.write(session, results.forPrograms());
    } else {
      output.print(session, results.forPeople(), results.forPrograms());
    }
    report.bench(results.forPeople());
    report.write(session, false);
  }
}
