package io.loadcast.methods;

import io.loadcast.compute.dense.Topology;
import io.loadcast.core.InputException;
import io.loadcast.features.TrainingSet;
import io.loadcast.methods.ensemble.CommitteeSpec;
import io.loadcast.methods.ensemble.NetworkSizes;
import io.loadcast.methods.ensemble.TrainingSchedule;
import io.loadcast.optim.LevenbergMarquardt;
import io.loadcast.pipeline.DriverChoice;
import io.loadcast.pipeline.Setting;
import io.loadcast.pipeline.Settings;
import io.loadcast.pipeline.Task;
import io.loadcast.series.LoadSeries;
import java.util.Arrays;
import java.util.List;

/** Huang's parallel network with lateral links, trained by Levenberg-Marquardt. */
final class ParallelMethod extends EnsembleMethod {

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
        InputStyle.INPUTS,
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
  List<CommitteeSpec> designs(List<LoadSeries> set, Task task) {
    LoadSeries history = set.get(0);
    Settings settings = task.settings();
    TrainingSet trainingSet = trainingSet(history, task);
    NetworkSizes sizes =
        InputStyle.of(settings).parallelSizes(NetworkSizes.of(history, task.horizon()));
    int[] units = settings.isAuto("hidden") ? new int[] {sizes.units()} : settings.wholes("hidden");
    int branches = trainingSet.features().groups().size();
    if (units.length != 1 && units.length != branches) {
      throw new InputException(
          "NamedForecaster.with(hidden=%s): there are %d branches (%s). Give one number, or one for each."
              .formatted(
                  settings.text("hidden"),
                  branches,
                  String.join(
                      ", ", trainingSet.features().groups().stream().map(g -> g.name()).toList())));
    }
    int[] widths = new int[branches];
    Arrays.setAll(widths, branch -> units[branch % units.length]);
    Topology topology = CommitteeSpec.parallel(trainingSet, widths, settings.whole("depth"));
    return List.of(
        new CommitteeSpec(
            "parallel networks",
            trainingSet,
            secondOrder(topology),
            schedule(settings, sizes),
            settings.whole("members"),
            settings.whole("rows", sizes.rows()),
            1));
  }

  private static TrainingSchedule schedule(Settings settings, NetworkSizes sizes) {
    int steps = settings.whole("steps", sizes.steps());
    if (!settings.isAuto("ratio")) {
      return TrainingSchedule.of(
          LevenbergMarquardt.fixedRatio(settings.number("ratio")).withSteps(steps));
    }
    return InputStyle.of(settings).bayesian(steps, sizes, true);
  }
}
