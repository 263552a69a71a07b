package io.loadcast.methods;

import io.loadcast.compute.dense.Activation;
import io.loadcast.features.TrainingSet;
import io.loadcast.learn.network.Topologies;
import io.loadcast.methods.ensemble.BayesianSchedule;
import io.loadcast.methods.ensemble.CommitteeSpec;
import io.loadcast.methods.ensemble.NetworkSizes;
import io.loadcast.pipeline.DriverChoice;
import io.loadcast.pipeline.Setting;
import io.loadcast.pipeline.Task;
import io.loadcast.series.LoadSeries;
import java.util.Arrays;
import java.util.List;

/** What {@code auto} does for steps of a day or less. */
final class ShortTermMethod extends EnsembleMethod {
  /** What the baseline leaves is mostly noise, so its networks take this share of the steps. */
  private static final double REMAINDER_SHARE = 0.55;

  private static final int REMAINDER_UNITS = 9;
  private static final int LINEAR_STEPS = 6;

  @Override
  public String name() {
    return "auto";
  }

  @Override
  public String summary() {
    return "Parallel networks and regressions, weighed on the end of the history";
  }

  @Override
  public List<Setting> settings() {
    return List.of(
        Setting.whole(
            "members", Setting.AUTO, 1, 1000, "Networks of each kind, for steps of a day or less"),
        DriverChoice.SCREEN,
        DriverChoice.HOLIDAYS);
  }

  @Override
  boolean corrects() {
    return true;
  }

  @Override
  List<CommitteeSpec> designs(List<LoadSeries> set, Task task) {
    LoadSeries history = set.get(0);
    var branches = task.settings().branches();
    TrainingSet plain = TrainingSet.lagged(history, task.features(name()), branches);
    TrainingSet beyond = TrainingSet.beyondBaseline(history, task.features(name()), branches);
    NetworkSizes sizes = NetworkSizes.of(history, task.horizon());
    // Few rows make members quicker to train, and more in need of averaging.
    int members = task.settings().whole("members", history.step().isIntraday() ? 3 : 6);
    int[] units = new int[plain.features().groups().size()];
    Arrays.fill(units, sizes.units());
    int inputs = beyond.features().width();
    return List.of(
        new CommitteeSpec(
            "parallel networks",
            plain,
            secondOrder(CommitteeSpec.parallel(plain, units, 1)),
            BayesianSchedule.forLoad(sizes.steps(), sizes.overlap()),
            members,
            sizes.rows(),
            0.44),
        new CommitteeSpec(
            "baseline and networks",
            beyond,
            Topologies.mlp(
                inputs,
                new int[] {Math.min(REMAINDER_UNITS, sizes.units() + 2)},
                Activation.TANH,
                1),
            BayesianSchedule.forRemainder(
                (int) Math.ceil(REMAINDER_SHARE * sizes.steps()), sizes.overlap()),
            members,
            sizes.rows(),
            0.36),
        new CommitteeSpec(
            "baseline and regression",
            beyond,
            Topologies.mlp(inputs, new int[0], Activation.TANH, 1),
            BayesianSchedule.forRemainder(LINEAR_STEPS, sizes.overlap()),
            1,
            sizes.rows(),
            0.2));
  }
}
