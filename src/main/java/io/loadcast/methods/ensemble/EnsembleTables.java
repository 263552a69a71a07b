package io.loadcast.methods.ensemble;

import io.loadcast.compute.dense.Topology;
import io.loadcast.core.Internal;
import io.loadcast.features.InputGroup;
import io.loadcast.text.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What an ensemble says of itself. */
@Internal
public final class EnsembleTables {
  private EnsembleTables() {}

  /**
   * Its committees, the branches or inputs and any stations of the first, and each one's training
   * curve.
   */
  public static List<Table> of(Ensemble ensemble, boolean branched) {
    List<Table> tables =
        new ArrayList<>(
            List.of(
                members(ensemble),
                branched ? branches(ensemble) : inputs(ensemble),
                training(ensemble)));
    List<List<Object>> stations = new ArrayList<>();
    ensemble
        .committees()
        .get(0)
        .features()
        .stations()
        .forEach((name, weight) -> stations.add(Table.row(name, weight)));
    if (!stations.isEmpty()) {
      tables.add(new Table("stations", "Weather stations", List.of("station", "weight"), stations));
    }
    return tables;
  }

  private static Table members(Ensemble ensemble) {
    List<List<Object>> rows = new ArrayList<>();
    for (Committee committee : ensemble.committees()) {
      TrainedNetwork first = committee.members().get(0);
      rows.add(
          Table.row(
              committee.name(),
              committee.weight(),
              committee.error(),
              committee.members().size(),
              first.network().topology().weights(),
              first.steps() == 0 ? Double.NaN : first.curve()[first.curve().length - 1][2],
              first.reason().name().toLowerCase(Locale.ROOT).replace('_', ' ')));
    }
    return new Table(
        "members",
        "Members",
        List.of(
            "member", "weight", "validation_error", "networks", "parameters", "gamma", "stopped"),
        rows);
  }

  /** A parallel network's layers go depth by depth, and branch by branch within a depth. */
  private static Table branches(Ensemble ensemble) {
    Committee first = ensemble.committees().get(0);
    List<InputGroup> groups = first.features().groups();
    List<Topology.Layer> layers = first.members().get(0).network().topology().layers();
    List<List<Object>> rows = new ArrayList<>();
    for (int g = 0; g < groups.size(); g++) {
      InputGroup group = groups.get(g);
      String units =
          IntStream.iterate(g, k -> k < layers.size() - 1, k -> k + groups.size())
              .mapToObj(k -> Integer.toString(layers.get(k).units()))
              .collect(Collectors.joining(","));
      boolean hub = g == groups.size() - 1;
      rows.add(Table.row(group.name(), group.size(), units, hub, ensemble.importance()[g]));
    }
    return new Table(
        "branches", "Branches", List.of("branch", "inputs", "units", "hub", "importance"), rows);
  }

  private static Table inputs(Ensemble ensemble) {
    List<InputGroup> groups = ensemble.committees().get(0).features().groups();
    List<List<Object>> rows = new ArrayList<>();
    for (int g = 0; g < groups.size(); g++) {
      rows.add(Table.row(groups.get(g).name(), groups.get(g).size(), ensemble.importance()[g]));
    }
    return new Table("inputs", "Inputs", List.of("group", "inputs", "importance"), rows);
  }

  private static Table training(Ensemble ensemble) {
    List<List<Object>> rows = new ArrayList<>();
    for (Committee committee : ensemble.committees()) {
      for (double[] point : committee.members().get(0).curve()) {
        rows.add(Table.row(committee.name(), (long) point[0], point[1], point[2]));
      }
    }
    return new Table(
        "training",
        "Training of each member's first network",
        List.of("member", "step", "rmse", "gamma"),
        rows);
  }
}
