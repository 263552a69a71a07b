package io.loadcast.methods;

import io.loadcast.combine.MemberForecasts;
import io.loadcast.combine.Weighing;
import io.loadcast.compute.dense.Topology;
import io.loadcast.core.InputException;
import io.loadcast.export.ExportGraph;
import io.loadcast.features.TrainingSet;
import io.loadcast.methods.ensemble.Committee;
import io.loadcast.methods.ensemble.CommitteeSpec;
import io.loadcast.methods.ensemble.Ensemble;
import io.loadcast.methods.ensemble.EnsembleTables;
import io.loadcast.methods.ensemble.EnsembleTrainer;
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

/** A method whose model is an {@link Ensemble} of networks. Each kind only says what to train. */
abstract class EnsembleMethod implements Method {

  static final Setting ROWS =
      Setting.whole("rows", Setting.AUTO, 8, 10_000_000, "The most training rows for each network");
  static final Setting STEPS =
      Setting.whole("steps", Setting.AUTO, 1, 1_000_000, "The most steps of the optimiser");

  private static final int MOST_WEIGHTS = 8000;

  /**
   * The committees to train on these series, of which only a pooled method gets several. {@code
   * inspect} explains the first.
   */
  abstract List<CommitteeSpec> designs(List<LoadSeries> set, Task task);

  /** Whether forecasts are corrected by recent errors. */
  boolean corrects() {
    return false;
  }

  /** The features that the {@code inputs} setting names. */
  final TrainingSet trainingSet(LoadSeries history, Task task) {
    return InputStyle.of(task.settings()).trainingSet(name(), history, task);
  }

  /** Refuses a network whose normal equations would not fit in memory. */
  static Topology secondOrder(Topology topology) {
    if (topology.weights() > MOST_WEIGHTS) {
      throw new InputException(
          "NamedForecaster.with(hidden): the network would have %d weights, and Levenberg-Marquardt suits up to %d. Use fewer units or drivers, or Forecasters.named(mlp) NamedForecaster.with(algorithm=scaled)."
              .formatted(topology.weights(), MOST_WEIGHTS));
    }
    return topology;
  }

  @Override
  public final DriverUse driverUse(Settings settings) {
    return InputStyle.of(settings).driverUse();
  }

  @Override
  public final Predictor fit(LoadSeries history, Task task) {
    return fit(List.of(history), task);
  }

  @Override
  public final Predictor fit(List<LoadSeries> set, Task task) {
    return train("Training", set, task, List.of());
  }

  @Override
  public final Predictor restore(State state, Task task) {
    return new Fitted(this, Ensemble.restore(state, task.features(name())));
  }

  private Predictor train(
      String activity, List<LoadSeries> set, Task task, List<Committee> earlier) {
    EnsembleTrainer trainer = new EnsembleTrainer(activity, task);
    long end = set.get(0).grid().epochSecond(set.get(0).size());
    return new Fitted(this, trainer.run(designs(set, task), corrects(), end, earlier));
  }

  record Fitted(EnsembleMethod method, Ensemble ensemble) implements Predictor {
    @Override
    public MemberForecasts predict(LoadSeries history) {
      return predict(history, new int[] {history.size()}).get(0);
    }

    @Override
    public List<MemberForecasts> predict(LoadSeries history, int[] origins) {
      return ensemble.forecasts(history, origins);
    }

    @Override
    public double[] weights() {
      return ensemble.weights();
    }

    @Override
    public Predictor weighed(Weighing.Result result) {
      return new Fitted(method, ensemble.weighed(result));
    }

    @Override
    public Optional<Predictor> continuedOn(List<LoadSeries> set, Task task) {
      return !InputStyle.of(task.settings()).isSequential()
          ? Optional.empty()
          : Optional.of(
              method.train(
                  "Taking in the latest data",
                  set,
                  task,
                  ensemble.leaningToRecent(set.get(0)).committees()));
    }

    @Override
    public Optional<ExportGraph> exportGraph() {
      return Optional.of(ensemble.exportGraph());
    }

    @Override
    public State state() {
      return ensemble.state();
    }

    @Override
    public List<Table> describe() {
      return EnsembleTables.of(ensemble, !(method instanceof MlpMethod));
    }
  }
}
