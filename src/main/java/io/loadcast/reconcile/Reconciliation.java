package io.loadcast.reconcile;

import io.loadcast.core.Internal;
import io.loadcast.core.Listener;
import io.loadcast.forecast.Forecast;
import io.loadcast.series.LoadSeries;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Makes a fleet's forecasts add up, for one run.
 *
 * <p>Each series is {@link #add}ed to the groups above it. Bottom-up, that is all. For MinT, each
 * group's {@link #mean} is then forecast and given back by {@link #addOwn}, and {@link #reconcile}
 * moves the series's forecasts and their sums.
 */
@Internal
public final class Reconciliation {
  private final Grouping grouping;
  private final Bounds bounds;
  private final boolean backtest;
  private final Hierarchy hierarchy;
  private final Map<String, Position> saved;
  private final Map<String, Group> groups = new HashMap<>();
  private final Map<String, MeanSeries> means = new HashMap<>();
  private final Map<String, String> models = new HashMap<>();
  private final BaseForecasts base;
  private @Nullable LoadSeries first;

  /**
   * Starts with no series.
   *
   * @param trained tells the parents of series whose data does not
   * @param backtest whether each series has forecasts from many origins, and not one from its end
   */
  public Reconciliation(
      Grouping grouping, Bounds bounds, GroupCalibration trained, boolean backtest) {
    this.grouping = grouping;
    this.bounds = bounds;
    this.backtest = backtest;
    this.saved = trained.positions();
    this.hierarchy = new Hierarchy(grouping, saved);
    this.base = new BaseForecasts(bounds, hierarchy.positions(), groups);
  }

  /**
   * Finds a series's place before it is forecast, so that a fault in the hierarchy is told at once.
   *
   * @throws InputException if a parent is missing, a group has two, or a name is at two levels
   */
  public Position place(String series, Map<String, String> attributes) {
    return hierarchy.place(series, attributes);
  }

  /** Adds a series to its groups. The order of adding decides the rounding, so keep it the same. */
  public Position add(LoadSeries series, List<Forecast> forecasts, PastErrors errors) {
    Position position = place(series.name(), series.attributes());
    LoadSeries like = first == null ? series : first;
    first = like;
    boolean held = grouping.usesMinT() && SummedLoad.startOn(like.grid(), series).isPresent();
    for (String key : Hierarchy.above(series.name(), hierarchy.positions())) {
      groups.computeIfAbsent(key, unused -> group(key, like)).add(series, forecasts, errors);
      if (held && !nameOf(key).isEmpty()) {
        means.computeIfAbsent(key, unused -> new MeanSeries(like)).add(series, errors.size());
      }
    }
    if (held) {
      base.add(series.name(), forecasts, errors, 1);
    }
    return position;
  }

  private Group group(String key, LoadSeries like) {
    return new Group(
        nameOf(key),
        hierarchy.positions().getOrDefault(key, Position.TOTAL),
        like,
        bounds,
        backtest);
  }

  private String nameOf(String key) {
    return key.equals(Hierarchy.ROOT) ? grouping.total() : key;
  }

  /** The sums that have series, from the finest level to the total, and each level by name. */
  public List<Group> groups() {
    return groups.values().stream()
        .filter(group -> !group.isEmpty() && !group.name().isEmpty())
        .sorted(
            Comparator.comparingInt(
                    (Group group) -> -Hierarchy.above(group.key(), hierarchy.positions()).size())
                .thenComparing(Group::name))
        .toList();
  }

  /** The groups of which no series was added, or none on the intervals of the first. */
  public List<String> emptyGroups() {
    return hierarchy.positions().entrySet().stream()
        .filter(entry -> entry.getValue().isSum())
        .map(Map.Entry::getKey)
        .filter(key -> Optional.ofNullable(groups.get(key)).map(Group::isEmpty).orElse(true))
        .toList();
  }

  /** The groups that MinT wants forecast. One with a single child would only repeat that one. */
  public List<Group> toForecast() {
    Map<String, Integer> children = new HashMap<>();
    hierarchy.positions().values().forEach(one -> children.merge(one.parent(), 1, Integer::sum));
    return groups().stream()
        .filter(
            group -> means.containsKey(group.key()) && children.getOrDefault(group.key(), 0) > 1)
        .toList();
  }

  /** The mean of a group's series, to be forecast. Any thread may ask. */
  public LoadSeries mean(Group group) {
    Group.Sum whole = group.whole();
    return Objects.requireNonNull(means.get(group.key()))
        .of(group.name(), whole.count(), whole.size());
  }

  /** Takes the forecasts of a group's {@link #mean}, in the order of {@link #toForecast}. */
  public void addOwn(Group group, List<Forecast> forecasts, PastErrors errors) {
    base.add(group.key(), forecasts, errors, group.whole().count());
    models.put(group.key(), group.name());
  }

  /** Learns from the errors that were added. The total's bands are kept even if it has no name. */
  public GroupCalibration calibrate() {
    Map<String, TotalBands> bands = new HashMap<>();
    groups.values().stream()
        .filter(group -> !backtest && !group.isEmpty())
        .forEach(group -> bands.put(group.key(), group.calibrate()));
    return new GroupCalibration(
        hierarchy.positions(), bands, base.covariances(), Map.copyOf(models));
  }

  /** Moves the forecasts by MinT, wherever a sum has one of its own. */
  public void reconcile(GroupCalibration calibration) {
    if (!models.isEmpty()) {
      boolean weather = groups().stream().anyMatch(group -> group.whole().hasWeather());
      calibration.covariance(weather).ifPresent(base::reconcile);
    }
  }

  /** What has become of a forecast that was added. */
  public Forecast reconciled(String series, Forecast added) {
    return base.latest(series, added);
  }

  /**
   * Of some series that were not forecast, those that each group lacks. The listener is warned of
   * any whose parents are not known.
   */
  public Function<Group, List<String>> lacking(Collection<String> absent, Listener listener) {
    Map<String, List<String>> byGroup = new HashMap<>();
    List<String> unplaced = new ArrayList<>();
    for (String series : absent) {
      Map<String, Position> tree =
          hierarchy.positions().containsKey(series) ? hierarchy.positions() : saved;
      Hierarchy.above(series, tree)
          .forEach(key -> byGroup.computeIfAbsent(key, unused -> new ArrayList<>()).add(series));
      if (!tree.containsKey(series) && !grouping.columns().isEmpty()) {
        unplaced.add(series);
      }
    }
    Group.leftOut("A group", unplaced, List.of(), List.of()).tell(listener);
    return group -> byGroup.getOrDefault(group.key(), List.of());
  }
}
