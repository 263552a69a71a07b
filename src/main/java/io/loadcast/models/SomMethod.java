package io.loadcast.models;

import io.loadcast.compute.Compute;
import io.loadcast.features.Query;
import io.loadcast.models.export.Wiring;
import io.loadcast.models.som.GroupedNetworks;
import io.loadcast.models.som.Search;
import io.loadcast.series.LoadSeries;
import io.loadcast.state.State;
import io.loadcast.text.Table;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The daily-peak method of Amin-Naseri and Soroush, for any step: see {@link GroupedNetworks}. */
final class SomMethod implements Method {
  private static final String NAME = "som";

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public String summary() {
    return "Self-organising maps group the days by type and season, with a network for each group";
  }

  @Override
  public List<Setting> settings() {
    return List.of(
        Setting.choice(
            "groups", List.of("maps", "day-types"), "What divides the days; day-types uses no map"),
        Setting.choice(
            "algorithm",
            Stream.concat(Stream.of(Setting.AUTO), Search.ALGORITHMS.stream()).toList(),
            "The conjugate-gradient method; auto chooses for each group"),
        Setting.whole("hidden", Setting.AUTO, 1, 500, "Logistic units; auto tries 1 to 50"),
        Setting.number("variance", "0.99", 0.1, 1, "Share that the principal components keep"),
        Setting.whole("borrow", "200", 8, 10_000_000, "A group with fewer rows borrows some"),
        WeightedInputs.WEIGHTS,
        WeightedInputs.rows(8000),
        DriverChoice.SCREEN);
  }

  @Override
  public Predictor fit(LoadSeries history, Task task) {
    Settings settings = task.settings();
    WeightedInputs.Training training = WeightedInputs.fit(NAME, history, task);
    Search search =
        new Search(
            settings.isAuto("algorithm") ? Search.ALGORITHMS : List.of(settings.text("algorithm")),
            settings.isAuto("hidden") ? Search.SIZES : List.of(settings.whole("hidden")),
            settings.number("variance"),
            settings.whole("borrow"),
            task.seed());
    boolean mapped = settings.text("groups").equals("maps");
    return new Fitted(
        training.inputs(),
        GroupedNetworks.fit(
            history, training.rows(), mapped, search, task.compute(), task.listener()));
  }

  @Override
  public Predictor restore(State state, int horizon, Compute compute) {
    WeightedInputs inputs = WeightedInputs.restore(NAME, state.child("inputs"), horizon);
    return new Fitted(
        inputs, GroupedNetworks.restore(state.child("som"), inputs.framing().width()));
  }

  private record Fitted(WeightedInputs inputs, GroupedNetworks networks) implements Predictor {
    @Override
    public double[] predict(LoadSeries history) {
      Query query = inputs.query(history);
      return query.loads(networks.predict(history, query.inputs()));
    }

    @Override
    public Optional<Wiring> wiring() {
      return Optional.of(
          Wiring.byGroup(
              inputs.feed(), networks.assembled(inputs.framing().width()), networks::groupsAfter));
    }

    @Override
    public State state() {
      return State.builder().put("inputs", inputs.state()).put("som", networks.state()).build();
    }

    @Override
    public List<Table> describe() {
      return networks.describe();
    }
  }
}
