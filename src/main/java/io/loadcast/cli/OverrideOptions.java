package io.loadcast.cli;

import io.loadcast.fleet.FleetModel;
import io.loadcast.models.NamedForecaster;
import io.loadcast.pipeline.Overrides;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The forecaster's own judgement, which a saved model keeps. */
final class OverrideOptions {
  @Mixin private Exclusions exclusions;

  @Option(
      names = "--floor",
      paramLabel = "LOAD",
      description = "No forecast or band goes below this.")
  private double floor = Double.NaN;

  @Option(
      names = "--ceiling",
      paramLabel = "LOAD",
      description = "No forecast or band goes above this.")
  private double ceiling = Double.NaN;

  /** The one of them that also applies where nothing is forecast. */
  static final class Exclusions {
    @Option(
        names = "--exclude",
        paramLabel = "A..B",
        description =
            "Leave out a period, such as 2020-04..2020-07, with both ends. It can be repeated.")
    private List<String> periods = new ArrayList<>();

    Overrides given() {
      return Overrides.excluding(periods);
    }
  }

  NamedForecaster appliedTo(NamedForecaster forecaster) {
    NamedForecaster bounded = forecaster.withFloor(floor).withCeiling(ceiling);
    for (String period : exclusions.periods) {
      bounded = bounded.withExcluded(period);
    }
    return bounded;
  }

  FleetModel appliedTo(FleetModel saved) {
    FleetModel bounded = saved.withFloor(floor).withCeiling(ceiling);
    for (String period : exclusions.periods) {
      bounded = bounded.withExcluded(period);
    }
    return bounded;
  }
}
