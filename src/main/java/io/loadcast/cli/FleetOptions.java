package io.loadcast.cli;

import io.loadcast.compute.Compute;
import io.loadcast.fleet.Fleet;
import io.loadcast.io.ReadOptions;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options for many series, and the fleet that they make of a command's data. */
final class FleetOptions {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--spark",
      paramLabel = "MASTER",
      description = "Run the series on Spark, as in 'local[2]' or spark://HOST:7077.")
  private @Nullable String master;

  /** Whether an argument names a folder or a URI, which only Spark's executors can write. */
  private static boolean isForExecutors(String out) {
    return out.matches("(?i).*(/|\\.parquet)|[a-z][a-z0-9]+://.*");
  }

  /** Whether {@code --spark} was given, or the program was started by {@code spark-submit}. */
  boolean isOnSpark() {
    return master != null || Boolean.getBoolean("SPARK_SUBMIT");
  }

  /** What {@code --out} names, if it is for Spark's executors to write. */
  Optional<String> folderForExecutors() {
    // As it was typed, since a Path drops the slashes of a URI and a folder.
    return command.findOption("--out").stringValues().stream()
        .reduce((first, last) -> last)
        .filter(out -> isOnSpark() && isForExecutors(out));
  }

  /** What this machine may use. On Spark that is its CPU, and the device is the executors'. */
  Compute compute(ComputeOptions machine, Session session) {
    return isOnSpark() ? Compute.cpu() : machine.resolve(session);
  }

  /** Reads the files, here or on Spark. */
  Fleet open(List<Path> files, ReadOptions reading, ComputeOptions machine, Session session) {
    return isOnSpark() ? connect(reading, machine, session) : Fleet.read(files, reading, session);
  }

  /** The data on Spark. Its places are the command's last parameter. */
  Cluster connect(ReadOptions reading, ComputeOptions machine, Session session) {
    List<String> places =
        command
            .positionalParameters()
            .get(command.positionalParameters().size() - 1)
            .stringValues();
    return Cluster.connect(
        new Cluster.Request(
            Objects.requireNonNullElse(master, ""), places, reading, machine.asked(), session));
  }
}
