package io.loadcast.methods;

import io.loadcast.combine.MemberForecasts;
import io.loadcast.compute.dense.Examples;
import io.loadcast.export.ExportGraph;
import io.loadcast.features.InputRows;
import io.loadcast.features.TrainingRows;
import io.loadcast.learn.network.Fold;
import io.loadcast.learn.rbf.PseudoInverse;
import io.loadcast.learn.rbf.Rbf;
import io.loadcast.learn.rbf.RbfProblem;
import io.loadcast.optim.GradientDescent;
import io.loadcast.pipeline.DriverChoice;
import io.loadcast.pipeline.Method;
import io.loadcast.pipeline.Predictor;
import io.loadcast.pipeline.Setting;
import io.loadcast.pipeline.Settings;
import io.loadcast.pipeline.Task;
import io.loadcast.series.LoadSeries;
import io.loadcast.state.State;
import io.loadcast.text.Table;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The {@link Rbf} network as a model of the catalogue, with both of the thesis's fits. */
final class RbfMethod implements Method {
  private static final String NAME = "rbf";

  /** Fitting costs the square of the units for each row, and more than this seldom help. */
  private static final int MOST_UNITS = 256;

  /** Units that can move do the work of many that cannot. */
  private static final int MOST_MOVING_UNITS = 32;

  private static final String GRADIENT = "gradient";

  /** Momentum overshoots and comes back, so the validation error gets a while to recover. */
  private static final int PATIENCE = 50;

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public String summary() {
    return "A radial basis function network: Gaussian units under a linear output";
  }

  @Override
  public List<Setting> settings() {
    return List.of(
        InputStyle.INPUTS,
        Setting.choice(
            "fit",
            List.of("pseudo-inverse", GRADIENT),
            "Only the weights; or then weights, centres and widths by gradient descent"),
        Setting.whole(
            "units",
            Setting.AUTO,
            1,
            2000,
            "Gaussian units; auto is a third of the rows, up to 256, or 32 with fit=gradient"),
        Setting.number("width", Setting.AUTO, 0.001, 100, "The units' width, in radii of the data"),
        Setting.number("ridge", Setting.AUTO, 0, 1000, "Penalty on the weights; 0 for none"),
        Setting.whole("epochs", "300", 1, 1_000_000, "The most steps of gradient descent"),
        Setting.number("rate", "0.05", 1e-9, 100, "Its learning rate"),
        Setting.number("momentum", "0.9", 0, 0.999, "The share of a step that carries on"),
        WeightedInputs.WEIGHTS,
        WeightedInputs.rows(20_000),
        DriverChoice.SCREEN);
  }

  @Override
  public DriverUse driverUse(Settings settings) {
    return InputStyle.of(settings).driverUse();
  }

  @Override
  public Predictor fit(LoadSeries history, Task task) {
    Settings settings = task.settings();
    WeightedInputs.Prepared training = WeightedInputs.fit(NAME, history, task);
    TrainingRows rows = training.rows();
    boolean moving = settings.text("fit").equals(GRADIENT);
    int most = moving ? MOST_MOVING_UNITS : MOST_UNITS;
    PseudoInverse solver =
        new PseudoInverse(
            settings.whole("units", Math.max(2, Math.min(most, rows.size() / 3))),
            settings.isAuto("width") ? PseudoInverse.WIDTHS : List.of(settings.number("width")),
            settings.isAuto("ridge") ? PseudoInverse.RIDGES : List.of(settings.number("ridge")));
    // The descent's start must not have seen the rows that stop it, or it would never be beaten.
    Fold fold = Fold.of(rows.inputs(), rows.targets(), 1);
    Examples seen = moving ? fold.training() : Examples.of(rows.inputs(), rows.targets());
    List<PseudoInverse.Fit> fits =
        solver.fit(seen.inputs(), seen.targets(), task.seed(), task.compute());
    double[][] tried =
        fits.stream()
            .map(fit -> new double[] {fit.width(), fit.ridge(), fit.error()})
            .toArray(double[][]::new);
    Rbf network = fits.get(0).network();
    return new Fitted(
        training.inputs(), moving ? descend(network, fold, settings) : network, tried);
  }

  private static Rbf descend(Rbf start, Fold fold, Settings settings) {
    RbfProblem problem = new RbfProblem(start, fold.training(), fold.validation());
    return problem.network(
        GradientDescent.withRate(settings.number("rate"))
            .withMomentum(settings.number("momentum"))
            .withSteps(settings.whole("epochs"))
            .withPatience(PATIENCE)
            .minimise(problem)
            .parameters());
  }

  @Override
  public Predictor restore(State state, Task task) {
    WeightedInputs inputs = WeightedInputs.restore(state.child("inputs"), task.features(NAME));
    Rbf network = Rbf.restore(state.child("rbf"));
    State.require(
        network.inputs() == inputs.features().width() && network.outputs() == 1, "centres");
    return new Fitted(inputs, network, state.matrix("tried_widths", 3));
  }

  /**
   * A fitted network.
   *
   * @param tried a row of width, best ridge and error for each width tried, the chosen one first
   */
  record Fitted(WeightedInputs inputs, Rbf network, double[][] tried) implements Predictor {
    @Override
    public MemberForecasts predict(LoadSeries history) {
      InputRows query = inputs.query(history);
      return MemberForecasts.of(
          query.loads(
              Arrays.stream(query.inputs()).map(network::predict).toArray(double[][]::new)));
    }

    @Override
    public Optional<ExportGraph> exportGraph() {
      return Optional.of(ExportGraph.of(inputs.feed(), network));
    }

    @Override
    public State state() {
      return State.builder()
          .put("inputs", inputs.state())
          .put("rbf", network.state())
          .put("tried_widths", tried)
          .build();
    }

    @Override
    public List<Table> describe() {
      return List.of(
          new Table(
              "rbf_widths",
              "Cross-validated error by the units' width",
              List.of("units", "width", "ridge", "error", "chosen"),
              Arrays.stream(tried)
                  .map(row -> Table.row(network.units(), row[0], row[1], row[2], row == tried[0]))
                  .toList()));
    }
  }
}
