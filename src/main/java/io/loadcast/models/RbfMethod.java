package io.loadcast.models;

import io.loadcast.compute.Compute;
import io.loadcast.core.State;
import io.loadcast.core.Table;
import io.loadcast.features.Query;
import io.loadcast.features.Rows;
import io.loadcast.learn.rbf.PseudoInverse;
import io.loadcast.learn.rbf.Rbf;
import io.loadcast.models.export.Wiring;
import io.loadcast.series.LoadSeries;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The {@link Rbf} network as a model of the catalogue, with both of the thesis's fits. */
final class RbfMethod implements Method {
  private static final String NAME = "rbf";

  /** Fitting costs the square of the units for each row, and more than this seldom help. */
  private static final int MOST_UNITS = 256;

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
        Setting.choice(
            "inputs",
            List.of("lagged", WeightedInputs.SAME_PERIOD),
            "Lags, calendar and drivers; or the thesis's pairs"),
        Setting.whole(
            "units",
            Setting.AUTO,
            1,
            2000,
            "Gaussian units; auto is a third of the rows, up to 256"),
        Setting.number("width", Setting.AUTO, 0.001, 100, "The units' width, in radii of the data"),
        Setting.number("ridge", Setting.AUTO, 0, 1000, "Penalty on the weights; 0 for none"),
        WeightedInputs.WEIGHTS,
        WeightedInputs.rows(20_000),
        DriverChoice.SCREEN);
  }

  @Override
  public DriverUse driverUse(Settings settings) {
    return WeightedInputs.isSamePeriod(settings) ? DriverUse.PAST : DriverUse.AHEAD;
  }

  @Override
  public Predictor fit(LoadSeries history, Task task) {
    Settings settings = task.settings();
    WeightedInputs.Training training = WeightedInputs.fit(NAME, history, task);
    Rows rows = training.rows();
    PseudoInverse solver =
        new PseudoInverse(
            settings.whole("units", Math.max(2, Math.min(MOST_UNITS, rows.size() / 3))),
            settings.isAuto("width") ? PseudoInverse.WIDTHS : List.of(settings.number("width")),
            settings.isAuto("ridge") ? PseudoInverse.RIDGES : List.of(settings.number("ridge")));
    List<PseudoInverse.Fit> fits =
        solver.fit(rows.inputs(), rows.targets(), task.seed(), task.compute());
    double[][] tried =
        fits.stream()
            .map(fit -> new double[] {fit.width(), fit.ridge(), fit.error()})
            .toArray(double[][]::new);
    return new Fitted(training.inputs(), fits.get(0).network(), tried);
  }

  @Override
  public Predictor restore(State state, int horizon, Compute compute) {
    WeightedInputs inputs = WeightedInputs.restore(NAME, state.child("inputs"), horizon);
    Rbf network = Rbf.restore(state.child("rbf"));
    State.require(
        network.inputs() == inputs.framing().width() && network.outputs() == 1, "centres");
    return new Fitted(inputs, network, state.matrix("tried_widths", 3));
  }

  /**
   * A fitted network.
   *
   * @param tried a row of width, best ridge and error for each width tried, the chosen one first
   */
  record Fitted(WeightedInputs inputs, Rbf network, double[][] tried) implements Predictor {
    @Override
    public double[] predict(LoadSeries history) {
      Query query = inputs.query(history);
      return query.loads(
          Arrays.stream(query.inputs()).map(network::predict).toArray(double[][]::new));
    }

    @Override
    public Optional<Wiring> wiring() {
      return Optional.of(Wiring.of(inputs.feed(), network));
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
