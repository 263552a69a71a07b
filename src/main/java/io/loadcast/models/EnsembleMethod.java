package io.loadcast.models;

import io.loadcast.compute.Compute;
import io.loadcast.compute.dense.Topology;
import io.loadcast.core.InputException;
import io.loadcast.evaluate.HeldOut;
import io.loadcast.features.Framed;
import io.loadcast.features.Framing;
import io.loadcast.models.ensemble.Committee;
import io.loadcast.models.ensemble.Description;
import io.loadcast.models.ensemble.Design;
import io.loadcast.models.ensemble.Ensemble;
import io.loadcast.models.ensemble.Opinions;
import io.loadcast.models.ensemble.Training;
import io.loadcast.models.ensemble.Weighing;
import io.loadcast.models.export.Wiring;
import io.loadcast.series.LoadSeries;
import io.loadcast.state.State;
import io.loadcast.text.Table;
import java.util.List;
import java.util.Optional;

/** A method whose model is an {@link Ensemble} of networks. Each kind only says what to train. */
abstract class EnsembleMethod implements Method {
  static final Setting INPUTS =
      Setting.choice(
          "inputs",
          List.of("lagged", WeightedInputs.SAME_PERIOD),
          "Lags, calendar and drivers; or the thesis's pairs");
  static final Setting ROWS =
      Setting.whole("rows", Setting.AUTO, 8, 10_000_000, "The most training rows for each network");
  static final Setting STEPS =
      Setting.whole("steps", Setting.AUTO, 1, 1_000_000, "The most steps of the optimiser");

  private static final int MOST_WEIGHTS = 8000;

  /** The committees to train on this history. {@code inspect} explains the first. */
  abstract List<Design> designs(LoadSeries history, Task task);

  /** Whether forecasts are corrected by recent errors. */
  boolean corrects() {
    return false;
  }

  /** The framing that the {@code inputs} setting names. */
  final Framed framed(LoadSeries history, Task task) {
    return WeightedInputs.isSamePeriod(task.settings())
        ? Framing.samePeriod(name(), history, task.horizon(), task.settings().branches())
        : Framing.lagged(name(), history, task.horizon(), task.settings().branches());
  }

  /** Refuses a network whose normal equations would not fit in memory. */
  static Topology secondOrder(Topology topology) {
    if (topology.weights() > MOST_WEIGHTS) {
      throw new InputException(
          "--set hidden: the network would have %d weights, and Levenberg-Marquardt suits up to %d. Use fewer units or drivers, or --model mlp --set algorithm=scaled."
              .formatted(topology.weights(), MOST_WEIGHTS));
    }
    return topology;
  }

  @Override
  public final DriverUse driverUse(Settings settings) {
    return WeightedInputs.isSamePeriod(settings) ? DriverUse.PAST : DriverUse.AHEAD;
  }

  @Override
  public final Predictor fit(LoadSeries history, Task task) {
    return train("Training", history, task, List.of());
  }

  @Override
  public final Predictor restore(State state, int horizon, Compute compute) {
    return new Fitted(this, Ensemble.restore(name(), state, horizon));
  }

  private Predictor train(String activity, LoadSeries history, Task task, List<Committee> earlier) {
    Training training = new Training(activity, task.seed(), task.compute(), task.listener());
    return new Fitted(this, training.run(designs(history, task), corrects(), earlier));
  }

  record Fitted(EnsembleMethod method, Ensemble ensemble) implements Predictor {
    @Override
    public double[] predict(LoadSeries history) {
      return assess(history).values();
    }

    @Override
    public Prediction assess(LoadSeries history) {
      return prediction(ensemble.opinions(history));
    }

    private Prediction prediction(Opinions opinions) {
      double[] weights = ensemble.weights();
      return new Prediction(opinions.blend(weights), List.of(opinions.spread(weights)));
    }

    @Override
    public Validation.Result tested(LoadSeries history, List<Integer> origins, Task task) {
      var seen = Validation.attempt(history, origins, task, ensemble::opinions);
      Weighing weighing = new Weighing();
      seen.forEach(one -> weighing.add(one.outcome(), one.actual()));
      double windows = (history.size() - origins.get(0)) / (double) task.horizon();
      Fitted weighed = new Fitted(method, weighing.weigh(ensemble, Math.min(seen.size(), windows)));
      List<HeldOut> heldOut = Validation.heldOut(seen, weighed::prediction);
      return new Validation.Result(weighed, heldOut);
    }

    @Override
    public Optional<Predictor> continuedOn(LoadSeries history, Task task) {
      // The thesis's experiment starts from random weights, and takes only a moment.
      return WeightedInputs.isSamePeriod(task.settings())
          ? Optional.empty()
          : Optional.of(
              method.train("Taking in the latest data", history, task, ensemble.committees()));
    }

    @Override
    public Optional<Wiring> wiring() {
      return Optional.of(Wiring.of(ensemble));
    }

    @Override
    public State state() {
      return ensemble.state();
    }

    @Override
    public List<Table> describe() {
      return Description.of(ensemble, !(method instanceof MlpMethod));
    }
  }
}
