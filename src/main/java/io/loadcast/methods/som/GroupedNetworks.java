package io.loadcast.methods.som;

import io.loadcast.compute.Compute;
import io.loadcast.compute.parallel.Parallel;
import io.loadcast.core.Internal;
import io.loadcast.core.Listener;
import io.loadcast.features.TrainingRows;
import io.loadcast.learn.network.Network;
import io.loadcast.learn.network.NetworkBuilder;
import io.loadcast.series.DayTypes;
import io.loadcast.series.LoadSeries;
import io.loadcast.state.State;
import io.loadcast.text.Table;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;

/** The groups of days, and a network for each. Immutable. */
@Internal
public final class GroupedNetworks {
  private final CalendarGroups groups;
  private final List<GroupNetwork> networks;
  private final DayMaps.Trials trials;

  /** Each day type in words, or empty if the history had no such day. */
  private final List<String> dayTypes;

  private GroupedNetworks(
      CalendarGroups groups,
      List<GroupNetwork> networks,
      DayMaps.Trials trials,
      List<String> dayTypes) {
    this.groups = groups;
    this.networks = networks;
    this.trials = trials;
    this.dayTypes = dayTypes;
  }

  /**
   * Groups the days of a history, and trains on the rows that were made from it.
   *
   * @param mapped false to group by day type alone, which is the paper's baseline
   */
  public static GroupedNetworks fit(
      LoadSeries history,
      TrainingRows rows,
      boolean mapped,
      Search search,
      Compute compute,
      Listener listener) {
    PeakDays days = PeakDays.of(history);
    DayMaps maps = mapped ? DayMaps.of(days, search.seed(), compute) : DayMaps.none(days);
    CalendarGroups groups = CalendarGroups.of(days, maps.labels());
    double step = history.step().inDays();
    int[] groupOfRow =
        groupsAt(
            groups,
            history,
            Arrays.stream(rows.ages())
                .mapToInt(age -> history.size() - (int) Math.round(age / step)));
    Neighbours neighbours = new Neighbours(days, groups);
    AtomicInteger done = new AtomicInteger();
    List<GroupNetwork> networks =
        Parallel.map(
            compute,
            groups.count(),
            (group, share) -> {
              int[] chosen = neighbours.rows(group, groupOfRow, search.fewestRows());
              int own = (int) Arrays.stream(groupOfRow).filter(g -> g == group).count();
              GroupNetwork network = GroupNetwork.fit(rows, chosen, own, search, share);
              listener.progress("Training the groups", done.incrementAndGet(), groups.count());
              return network;
            });
    List<String> dayTypes =
        Arrays.stream(DayKind.values())
            .map(kind -> days.kinds().contains(kind) ? kind.describe(history) : "")
            .toList();
    return new GroupedNetworks(groups, networks, maps.trials(), dayTypes);
  }

  private static int[] groupsAt(CalendarGroups groups, LoadSeries history, IntStream indices) {
    DayTypes types = DayTypes.of(history);
    return indices
        .map(
            index -> {
              LocalDate date = history.grid().localTime(index).toLocalDate();
              return groups.of(DayKind.of(history, types, date), date);
            })
        .toArray();
  }

  /** The output for each lead after a history, by the network of that day's group. */
  public double[][] predict(LoadSeries history, double[][] inputs) {
    int[] chosen = groupsAfter(history, inputs.length);
    double[][] outputs = new double[inputs.length][];
    Arrays.setAll(outputs, i -> new double[] {networks.get(chosen[i]).predict(inputs[i])});
    return outputs;
  }

  /** The group of each of so many leads after a history, counted from 0. */
  public int[] groupsAfter(LoadSeries history, int leads) {
    return groupsAt(groups, history, IntStream.range(history.size(), history.size() + leads));
  }

  /** One network over rows of this width, with an output for each group. */
  public Network assembled(int width) {
    NetworkBuilder assembly = new NetworkBuilder(width);
    int[] inputs = IntStream.range(0, width).toArray();
    return assembly.build(networks.stream().mapToInt(n -> n.addTo(assembly, inputs)).toArray());
  }

  /** The groups in calendar terms, their networks, the group of each week, and the maps tried. */
  public List<Table> describe() {
    List<List<Object>> spans = new ArrayList<>();
    List<List<Object>> weeks = new ArrayList<>();
    for (DayKind kind : DayKind.values()) {
      String days = dayTypes.get(kind.slot());
      int[] byWeek = days.isEmpty() ? new int[0] : groups.byWeek(kind);
      for (int week = 0; week < byWeek.length; week++) {
        weeks.add(Table.row(days, week + 1, byWeek[week] + 1));
      }
      Arrays.stream(byWeek)
          .distinct()
          .forEach(g -> spans.add(Table.row(g + 1, days, groups.dates(kind, g))));
    }
    List<Table> tables = new ArrayList<>();
    tables.add(
        new Table("som_groups", "Groups of days", List.of("group", "day_type", "dates"), spans));
    tables.add(networksTable());
    if (!trials.grids().isEmpty()) {
      tables.add(trials.table());
    }
    tables.add(
        new Table(
            "som_calendar",
            "Group by week of the year",
            List.of("day_type", "week", "group"),
            weeks));
    return tables;
  }

  private Table networksTable() {
    List<List<Object>> rows = new ArrayList<>();
    for (GroupNetwork network : networks) {
      rows.add(
          Table.row(
              rows.size() + 1,
              network.rows(),
              network.borrowed(),
              network.pca().components(),
              network.winner().units(),
              network.winner().algorithm(),
              network.winner().rmse()));
    }
    return new Table(
        "som_networks",
        "Each group's network",
        List.of("group", "rows", "borrowed", "components", "units", "algorithm", "validation_rmse"),
        rows);
  }

  /** The saved form. */
  public State state() {
    return State.builder()
        .put("calendar", groups.state())
        .putTexts("day_types", dayTypes)
        .putChildren("groups", networks.stream().map(GroupNetwork::state).toList())
        .put("maps", trials.state())
        .build();
  }

  /** What {@link #state()} saved, for rows of this width. */
  public static GroupedNetworks restore(State state, int width) {
    List<GroupNetwork> networks =
        state.children("groups").stream().map(g -> GroupNetwork.restore(g, width)).toList();
    List<String> dayTypes = state.texts("day_types");
    State.require(dayTypes.size() == DayKind.values().length, "day_types");
    return new GroupedNetworks(
        CalendarGroups.restore(state.child("calendar"), networks.size()),
        networks,
        DayMaps.Trials.restore(state.child("maps")),
        dayTypes);
  }
}
