package io.loadcast.methods;

import io.loadcast.compute.dense.Activation;
import io.loadcast.compute.dense.Topology;
import io.loadcast.features.TrainingSet;
import io.loadcast.learn.network.Topologies;
import io.loadcast.methods.ensemble.CommitteeSpec;
import io.loadcast.methods.ensemble.NetworkSizes;
import io.loadcast.methods.ensemble.TrainingSchedule;
import io.loadcast.optim.ConjugateGradient;
import io.loadcast.optim.GradientDescent;
import io.loadcast.optim.LevenbergMarquardt;
import io.loadcast.optim.Optimiser;
import io.loadcast.pipeline.DriverChoice;
import io.loadcast.pipeline.Setting;
import io.loadcast.pipeline.Settings;
import io.loadcast.pipeline.Task;
import io.loadcast.series.LoadSeries;
import java.util.List;

/** The plain multilayer network, which the papers call BP, with any of the optimisers. */
final class MlpMethod extends EnsembleMethod {
  private static final String BAYESIAN = "bayesian";
  private static final String LM = "lm";

  /** Steps of Levenberg-Marquardt where no quasi-Newton steps follow each. */
  private static final int PLAIN_STEPS = 35;

  private static final int FIRST_ORDER_STEPS = 1000;
  private static final int FIRST_ORDER_PATIENCE = 50;

  @Override
  public String name() {
    return "mlp";
  }

  @Override
  public String summary() {
    return "A plain multilayer (BP) network, by LM, conjugate gradients or gradient descent";
  }

  @Override
  public List<Setting> settings() {
    return List.of(
        InputStyle.INPUTS,
        Setting.wholes("hidden", Setting.AUTO, 1, 1000, "Units in each hidden layer"),
        Setting.whole("members", "4", 1, 1000, "Networks to average"),
        Setting.choice(
            "algorithm",
            List.of(
                BAYESIAN,
                LM,
                "scaled",
                "fletcher-reeves",
                "polak-ribiere",
                "powell-beale",
                "momentum"),
            "The optimiser; all but bayesian stop early by a fifth of the rows"),
        Setting.number("rate", "0.05", 1e-6, 10, "The learning rate, for momentum"),
        Setting.number("momentum", "0.9", 0, 0.999, "The share of the last step that is kept"),
        STEPS,
        ROWS,
        DriverChoice.SCREEN);
  }

  @Override
  List<CommitteeSpec> designs(List<LoadSeries> set, Task task) {
    LoadSeries history = set.get(0);
    Settings settings = task.settings();
    TrainingSet trainingSet = trainingSet(history, task);
    NetworkSizes sizes = NetworkSizes.of(history, task.horizon());
    int[] hidden =
        settings.isAuto("hidden") ? new int[] {sizes.units()} : settings.wholes("hidden");
    Topology topology = Topologies.mlp(trainingSet.features().width(), hidden, Activation.TANH, 1);
    boolean firstOrder = !List.of(BAYESIAN, LM).contains(settings.text("algorithm"));
    boolean refined =
        settings.text("algorithm").equals(BAYESIAN) && InputStyle.of(settings).isSequential();
    return List.of(
        new CommitteeSpec(
            "multilayer networks",
            trainingSet,
            firstOrder ? topology : secondOrder(topology),
            schedule(
                settings,
                sizes,
                settings.whole(
                    "steps",
                    firstOrder ? FIRST_ORDER_STEPS : refined ? sizes.steps() : PLAIN_STEPS)),
            settings.whole("members"),
            settings.whole("rows", sizes.rows()),
            1));
  }

  private static TrainingSchedule schedule(Settings settings, NetworkSizes sizes, int steps) {
    return switch (settings.text("algorithm")) {
      case BAYESIAN -> InputStyle.of(settings).bayesian(steps, sizes, false);
      case LM ->
          TrainingSchedule.stoppingEarly(
              LevenbergMarquardt.plain().withMu(100).withMuFactor(3).withSteps(steps));
      default ->
          TrainingSchedule.stoppingEarly(
              firstOrder(settings).withSteps(steps).withPatience(FIRST_ORDER_PATIENCE));
    };
  }

  private static Optimiser firstOrder(Settings settings) {
    return switch (settings.text("algorithm")) {
      case "scaled" -> ConjugateGradient.scaled();
      case "fletcher-reeves" -> ConjugateGradient.fletcherReeves();
      case "polak-ribiere" -> ConjugateGradient.polakRibiere();
      case "powell-beale" -> ConjugateGradient.powellBeale();
      default ->
          GradientDescent.withRate(settings.number("rate"))
              .withMomentum(settings.number("momentum"));
    };
  }
}
