package io.loadcast.reconcile;

import io.loadcast.core.Internal;
import io.loadcast.state.State;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** What a fleet's training leaves for reconciling its later forecasts. It is immutable. */
@Internal
public final class GroupCalibration {
  /** Gives empty bands, and moves no forecast. */
  public static final GroupCalibration NONE =
      new GroupCalibration(Map.of(), Map.of(), List.of(), Map.of());

  private final Map<String, Position> positions;
  private final Map<String, TotalBands> bands;
  private final List<Covariance> covariances;
  private final Map<String, String> models;

  /**
   * Takes each sum's entries by its name in the hierarchy.
   *
   * @param covariances as {@link BaseForecasts#covariances} gives them
   * @param models the name under which a sum's own model was fitted
   */
  GroupCalibration(
      Map<String, Position> positions,
      Map<String, TotalBands> bands,
      List<Covariance> covariances,
      Map<String, String> models) {
    this.positions = positions;
    this.bands = bands;
    this.covariances = covariances;
    this.models = models;
  }

  Map<String, Position> positions() {
    return positions;
  }

  Optional<Covariance> covariance(boolean withWeather) {
    return covariances.stream().reduce((informed, blind) -> withWeather ? informed : blind);
  }

  /** The bands of a group's bottom-up sum; {@link TotalBands#NONE} if it was not in training. */
  public TotalBands bands(Group group) {
    return bands.getOrDefault(group.key(), TotalBands.NONE);
  }

  /** The name of a group's own model, if it has one. */
  public Optional<String> model(Group group) {
    return Optional.ofNullable(models.get(group.key()));
  }

  /** The names of the models that are those of sums, and not of series. */
  public Set<String> models() {
    return Set.copyOf(models.values());
  }

  /** Of the series of training, those that each group then held. */
  public Function<Group, Set<String>> members(List<String> trained) {
    Map<String, Set<String>> members = new HashMap<>();
    for (String series : trained) {
      Hierarchy.above(series, positions)
          .forEach(
              key -> members.computeIfAbsent(key, unused -> new LinkedHashSet<>()).add(series));
    }
    return group -> members.getOrDefault(group.key(), Set.of());
  }

  /** The same series, groups and models, with the errors that an earlier training found. */
  public GroupCalibration withErrorsOf(GroupCalibration earlier) {
    return new GroupCalibration(positions, earlier.bands, earlier.covariances, models);
  }

  /** Its entries among what a fleet shares. */
  public State state() {
    List<String> series = new ArrayList<>();
    List<String> parents = new ArrayList<>();
    List<State> groups = new ArrayList<>();
    positions.forEach(
        (name, position) -> {
          if (position.isSum()) {
            groups.add(
                State.builder()
                    .put("name", name)
                    .put("level", position.level())
                    .put("parent", position.parent())
                    .put("has_model", models.containsKey(name))
                    .put("calibration", bands.getOrDefault(name, TotalBands.NONE).state())
                    .build());
          } else if (!position.parent().isEmpty()) {
            series.add(name);
            parents.add(position.parent());
          }
        });
    State hierarchy =
        State.builder()
            .putChildren("groups", groups)
            .putTexts("series", series)
            .putTexts("parents", parents)
            .put("total_model", models.getOrDefault(Hierarchy.ROOT, ""))
            .putChildren("covariances", covariances.stream().map(Covariance::state).toList())
            .build();
    State.Builder state =
        State.builder()
            .put("total_calibration", bands.getOrDefault(Hierarchy.ROOT, TotalBands.NONE).state());
    return (groups.isEmpty() && models.isEmpty() ? state : state.put("hierarchy", hierarchy))
        .build();
  }

  public static GroupCalibration restore(State shared) {
    Map<String, TotalBands> bands = new HashMap<>();
    bands.put(Hierarchy.ROOT, TotalBands.restore(shared.child("total_calibration")));
    if (!shared.has("hierarchy")) {
      return new GroupCalibration(Map.of(), bands, List.of(), Map.of());
    }
    State state = shared.child("hierarchy");
    Map<String, Position> positions = new LinkedHashMap<>();
    Map<String, String> models = new HashMap<>();
    for (State group : state.children("groups")) {
      String name = group.text("name");
      place(
          name,
          new Position(Position.Kind.GROUP, group.text("level"), group.text("parent")),
          positions);
      bands.put(name, TotalBands.restore(group.child("calibration")));
      if (group.flag("has_model")) {
        models.put(name, name);
      }
    }
    List<String> series = state.texts("series");
    List<String> parents = state.texts("parents");
    State.require(series.size() == parents.size(), "parents");
    for (int i = 0; i < series.size(); i++) {
      place(series.get(i), new Position(Position.Kind.SERIES, "", parents.get(i)), positions);
    }
    if (!state.text("total_model").isEmpty()) {
      models.put(Hierarchy.ROOT, state.text("total_model"));
    }
    return new GroupCalibration(
        positions,
        bands,
        state.children("covariances").stream().map(Covariance::restore).toList(),
        models);
  }

  /** Each parent must come before its children, so that a damaged zip cannot hold a cycle. */
  private static void place(String name, Position position, Map<String, Position> positions) {
    boolean underGroup = positions.getOrDefault(position.parent(), Position.SERIES).isSum();
    State.require(
        (position.parent().isEmpty() || underGroup)
            && !name.isEmpty()
            && positions.put(name, position) == null,
        "hierarchy");
  }
}
