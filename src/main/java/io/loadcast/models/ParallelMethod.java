package io.loadcast.models;

import io.loadcast.compute.dense.Topology;
import io.loadcast.core.InputException;
import io.loadcast.features.Framed;
import io.loadcast.models.ensemble.BayesianRegime;
import io.loadcast.models.ensemble.Design;
import io.loadcast.models.ensemble.Regime;
import io.loadcast.models.ensemble.Sizes;
import io.loadcast.optim.LevenbergMarquardt;
import io.loadcast.series.LoadSeries;
import java.util.Arrays;
import java.util.List;

/** Huang's parallel network with lateral links, trained by Levenberg-Marquardt. */
final class ParallelMethod extends EnsembleMethod {
  private static final int THESIS_UNITS = 12;
  private static final int THESIS_STEPS = 6000;

  @Override
  public String name() {
    return "parallel";
  }

  @Override
  public String summary() {
    return "Branches for weather, calendar and past load, with lateral links to the last";
  }

  @Override
  public List<Setting> settings() {
    return List.of(
        INPUTS,
        Setting.wholes(
            "hidden", Setting.AUTO, 1, 200, "Units in a layer: one number, or one for each branch"),
        Setting.whole("depth", "1", 1, 8, "Hidden layers in each branch"),
        Setting.whole("members", "4", 1, 1000, "Networks to average"),
        Setting.number(
            "ratio",
            Setting.AUTO,
            0.001,
            1,
            "The errors' share of the objective, the rest being the weights'; auto is Bayesian"),
        STEPS,
        ROWS,
        DriverChoice.SCREEN);
  }

  @Override
  public boolean takesBranches() {
    return true;
  }

  @Override
  List<Design> designs(LoadSeries history, Task task) {
    Settings settings = task.settings();
    Framed framed = framed(history, task);
    Sizes sizes = Sizes.of(history, task.horizon());
    int standard = WeightedInputs.isSamePeriod(settings) ? THESIS_UNITS : sizes.units();
    int[] units = settings.isAuto("hidden") ? new int[] {standard} : settings.wholes("hidden");
    int branches = framed.framing().groups().size();
    if (units.length != 1 && units.length != branches) {
      throw new InputException(
          "--set hidden=%s: there are %d branches (%s). Give one number, or one for each."
              .formatted(
                  settings.text("hidden"),
                  branches,
                  String.join(
                      ", ", framed.framing().groups().stream().map(g -> g.name()).toList())));
    }
    int[] widths = new int[branches];
    Arrays.setAll(widths, branch -> units[branch % units.length]);
    Topology topology = Design.parallel(framed, widths, settings.whole("depth"));
    return List.of(
        new Design(
            "parallel networks",
            framed,
            secondOrder(topology),
            regime(settings, sizes),
            settings.whole("members"),
            settings.whole("rows", sizes.rows()),
            1));
  }

  private static Regime regime(Settings settings, Sizes sizes) {
    boolean thesis = WeightedInputs.isSamePeriod(settings);
    int steps = settings.whole("steps", thesis ? THESIS_STEPS : sizes.steps());
    if (!settings.isAuto("ratio")) {
      return Regime.of(LevenbergMarquardt.fixedRatio(settings.number("ratio")).withSteps(steps));
    }
    return thesis
        ? Regime.of(
            LevenbergMarquardt.bayesian().withFirstDecay(0.01).withSteps(steps).withTolerance(1e-7))
        : BayesianRegime.forLoad(steps, sizes.overlap());
  }
}
