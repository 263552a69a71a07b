package io.loadcast.cli;

import io.loadcast.compute.Compute;
import io.loadcast.core.InputException;
import io.loadcast.fleet.Fleet;
import io.loadcast.fleet.LocalFleet;
import io.loadcast.fleet.Total;
import io.loadcast.io.LoadData;
import io.loadcast.io.LoadFiles;
import io.loadcast.io.ReadOptions;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Option;

/** The options for many series, and the fleet that they make of a command's data. */
final class FleetOptions {
  @Option(
      names = "--total",
      paramLabel = "NAME",
      description = "Add the sum of the series as one more, with bands of its own.")
  private String total = "";

  /** The total's name, or empty. */
  String total() {
    return total;
  }

  /** Reads the files, and names the series that cannot be read. */
  Fleet open(List<Path> files, ReadOptions reading, Compute compute, Session session) {
    LoadData data = LoadFiles.readAll(files, reading, session);
    if (!data.isFleet()) {
      if (!total.isEmpty()) {
        throw new InputException(
            "--total "
                + total
                + ": there is only one series. Pass --series COLUMN, or several --target columns.");
      }
      return LocalFleet.alone(data.single(), data.options(), compute, session);
    }
    data.series().forEach(series -> Total.requireDistinct(total, series.name()));
    data.failures().forEach(session::failed);
    return LocalFleet.of(data.series(), data.options(), compute, session, session::failed);
  }

  /** Says which series a total lacks because they failed. */
  static void noteFailures(String total, Session session) {
    Total.leftOut(total, session.failures().keySet(), "which failed").forEach(session::notice);
  }
}
