package io.loadcast.bench;

import io.loadcast.compute.Compute;
import io.loadcast.core.InputException;
import io.loadcast.core.Internal;
import io.loadcast.text.Names;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;

/** A fixed piece of work for the engine, at any number of rows. */
@Internal
public enum Workload {
  /** The thesis's network of 253 weights, with fewer rows than weights. */
  LM_THESIS(36, new TrainingWorkload(new int[] {2, 3}, new int[] {12, 12}, 1, 200)),
  /** Three years of hours, on 1,025 weights. */
  LM_HOURLY(25_000, new TrainingWorkload(new int[] {12, 20, 11}, new int[] {12, 12, 16}, 1, 10)),
  /** A day's 24 hours as one output vector, on 2,396 weights. */
  LM_PROFILE(2_000, new TrainingWorkload(new int[] {24, 12, 48}, new int[] {12, 8, 16}, 24, 3)),
  /** As many queries as patterns, at one sigma. */
  GRNN_PREDICT(20_000, GrnnWorkload.PREDICT),
  /** Every pattern's leave-one-out error, at twelve sigmas. */
  GRNN_SEARCH(20_000, GrnnWorkload.SEARCH),
  /** Three networks of 1,112 weights on the rows of many series. */
  LM_POOLED(120_000, new PooledWorkload(3, 51, 20, 6_000, 5));

  /** How a workload is made and counted. */
  interface Definition {
    /** Makes the data. What is returned does the work, and gives its root mean squared error. */
    ToDoubleFunction<Compute> prepare(int rows);

    /** The floating-point operations of the textbook method, whatever a kernel really does. */
    double operations(int rows);
  }

  private final int rows;

  @SuppressWarnings("ImmutableEnumChecker") // Definitions keep their arrays to themselves.
  final Definition definition;

  Workload(int rows, Definition definition) {
    this.rows = rows;
    this.definition = definition;
  }

  public static List<Workload> all() {
    return List.of(values());
  }

  /** The workload that the command line calls {@code name}, such as {@code lm-hourly}. */
  public static Workload named(String name) {
    List<String> names = Arrays.stream(values()).map(Workload::toString).toList();
    if (!names.contains(name)) {
      throw new InputException(
          "There is no workload '" + name + "'. " + Names.choices(name, names));
    }
    return values()[names.indexOf(name)];
  }

  /**
   * The usual size, alone or among sizes four times apart that show where a device starts to pay.
   */
  public List<Integer> sizes(boolean sweep) {
    if (!sweep) {
      return List.of(rows);
    }
    return this == LM_THESIS
        ? List.of(rows, 4 * rows, 16 * rows)
        : List.of(rows / 16, rows / 4, rows);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
