package io.loadcast.cli;

import io.loadcast.fleet.FleetModel;
import io.loadcast.models.NamedForecaster;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The options that add up a fleet's series. */
final class GroupOptions {
  @Option(
      names = "--total",
      paramLabel = "NAME",
      description = "Add the sum of the series as one more, with bands of its own.")
  private String total = "";

  @Option(
      names = "--groups",
      paramLabel = "A,B",
      description = "Columns of each series's parents, coarse to fine. Each is forecast too.")
  private List<String> columns = new ArrayList<>();

  @Option(
      names = "--reconcile",
      paramLabel = "mint|bottom-up",
      description = "How the levels are made to add up. Default: mint with --groups.")
  private String method = "";

  NamedForecaster appliedTo(NamedForecaster forecaster) {
    return forecaster.withTotal(total).withGroups(columns).withReconciliation(method);
  }

  /** A saved fleet, summed as it was in training except for what was typed. */
  FleetModel appliedTo(FleetModel saved) {
    FleetModel model = total.isEmpty() ? saved : saved.withTotal(total);
    model = columns.isEmpty() ? model : model.withGroups(columns);
    return method.isEmpty() ? model : model.withReconciliation(method);
  }
}
