package io.loadcast.cli;

import io.loadcast.core.InputException;
import io.loadcast.fleet.SeriesForecast;
import io.loadcast.forecast.Forecast;
import io.loadcast.pipeline.Explanation;
import io.loadcast.reconcile.Position;
import io.loadcast.series.TimeGrid;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The option that splits each forecast into its parts. A sum's parts are those of its series. */
final class ExplainOption {
  @Option(
      names = "--explain",
      description =
          "Add columns part_level, part_calendar, part_weather and so on, which sum to the forecast.")
  private boolean asked;

  private final List<Explained> members = new ArrayList<>();

  private record Explained(Position position, TimeGrid grid, List<double[]> parts) {}

  boolean isAsked() {
    return asked;
  }

  List<String> columns() {
    return asked ? Explanation.PARTS.stream().map(part -> "part_" + part).toList() : List.of();
  }

  /** Refuses what the parts could not add up to. */
  void check(BandOptions bands) {
    if (asked && bands.aggregation().filter(rule -> !rule.isLinear()).isPresent()) {
      throw new InputException(
          "--explain: a peak is not the sum of its parts' peaks. Leave out --aggregate, or give it a sum or a mean.");
    }
  }

  /** The values under {@link #columns} for the part of a result that is delivered. */
  List<double[]> parts(SeriesForecast result, Forecast delivered) {
    if (!asked) {
      return List.of();
    }
    List<double[]> parts =
        result.position().isSum()
            ? summed(result, delivered)
            : List.copyOf(
                result
                    .model()
                    .orElseThrow(
                        () ->
                            new InputException(
                                "--explain needs each series's model, which Spark does not keep, nor MinT for over 100 series. Leave it out, or run on one machine with --reconcile bottom-up."))
                    .explain(result.history(), delivered)
                    .values());
    members.add(new Explained(result.position(), delivered.grid(), parts));
    return parts;
  }

  private List<double[]> summed(SeriesForecast sum, Forecast delivered) {
    double[][] parts = new double[Explanation.PARTS.size()][delivered.size()];
    parts[0] = delivered.values();
    for (Explained member : members) {
      int from = member.grid.ceiling(delivered.grid().epochSecond(0));
      boolean within =
          (sum.position().equals(Position.TOTAL)
                  ? !member.position.isSum()
                  : member.position.parent().equals(sum.name()))
              && member.grid.step().equals(delivered.grid().step())
              && from >= 0
              && from + delivered.size() <= member.parts.get(0).length;
      for (int k = 1; k < parts.length && within; k++) {
        for (int i = 0; i < delivered.size(); i++) {
          parts[k][i] += member.parts.get(k)[from + i];
          parts[0][i] -= member.parts.get(k)[from + i];
        }
      }
    }
    return List.of(parts);
  }
}
