package io.loadcast.methods;

import io.loadcast.combine.MemberForecasts;
import io.loadcast.export.ExportGraph;
import io.loadcast.features.InputRows;
import io.loadcast.methods.som.GroupedNetworks;
import io.loadcast.methods.som.Search;
import io.loadcast.pipeline.DriverChoice;
import io.loadcast.pipeline.Method;
import io.loadcast.pipeline.Predictor;
import io.loadcast.pipeline.Setting;
import io.loadcast.pipeline.Settings;
import io.loadcast.pipeline.Task;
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
    WeightedInputs.Prepared training = WeightedInputs.fit(NAME, history, task);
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
  public Predictor restore(State state, Task task) {
    WeightedInputs inputs = WeightedInputs.restore(state.child("inputs"), task.features(NAME));
    return new Fitted(
        inputs, GroupedNetworks.restore(state.child("som"), inputs.features().width()));
  }

  private record Fitted(WeightedInputs inputs, GroupedNetworks networks) implements Predictor {
    @Override
    public MemberForecasts predict(LoadSeries history) {
      InputRows query = inputs.query(history);
      return MemberForecasts.of(query.loads(networks.predict(history, query.inputs())));
    }

    @Override
    public Optional<ExportGraph> exportGraph() {
      return Optional.of(
          ExportGraph.byGroup(
              inputs.feed(), networks.assembled(inputs.features().width()), networks::groupsAfter));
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
