package io.loadcast.models;

import io.loadcast.compute.dense.Activation;
import io.loadcast.features.Framed;
import io.loadcast.features.Framing;
import io.loadcast.learn.network.Topologies;
import io.loadcast.models.ensemble.BayesianRegime;
import io.loadcast.models.ensemble.Design;
import io.loadcast.models.ensemble.Sizes;
import io.loadcast.series.LoadSeries;
import java.util.Arrays;
import java.util.List;

/** What {@code auto} does for steps of a day or less. */
final class ShortTermMethod extends EnsembleMethod {
  private static final int REMAINDER_STEPS = 20;
  private static final int LINEAR_STEPS = 10;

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
        DriverChoice.SCREEN);
  }

  @Override
  boolean corrects() {
    return true;
  }

  @Override
  List<Design> designs(LoadSeries history, Task task) {
    var branches = task.settings().branches();
    Framed plain = Framing.lagged(name(), history, task.horizon(), branches);
    Framed beyond = Framing.beyondBaseline(name(), history, task.horizon(), branches);
    Sizes sizes = Sizes.of(history, task.horizon());
    // Few rows make members quicker to train, and more in need of averaging.
    int members = task.settings().whole("members", history.step().isIntraday() ? 4 : 6);
    int[] units = new int[plain.framing().groups().size()];
    Arrays.fill(units, sizes.units());
    int inputs = beyond.framing().width();
    return List.of(
        new Design(
            "parallel networks",
            plain,
            secondOrder(Design.parallel(plain, units, 1)),
            BayesianRegime.forLoad(sizes.steps(), sizes.overlap()),
            members,
            sizes.rows(),
            0.44),
        new Design(
            "baseline and networks",
            beyond,
            Topologies.mlp(inputs, new int[] {sizes.units() + 2}, Activation.TANH, 1),
            BayesianRegime.forRemainder(REMAINDER_STEPS, sizes.overlap()),
            members,
            sizes.rows(),
            0.36),
        new Design(
            "baseline and regression",
            beyond,
            Topologies.mlp(inputs, new int[0], Activation.TANH, 1),
            BayesianRegime.forRemainder(LINEAR_STEPS, sizes.overlap()),
            1,
            sizes.rows(),
            0.2));
  }
}
