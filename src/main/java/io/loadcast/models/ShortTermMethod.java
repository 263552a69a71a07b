package io.loadcast.models;

import io.loadcast.compute.dense.Activation;
import io.loadcast.core.Tune;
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
  List<Design> designs(LoadSeries history, Task task) {
    var branches = task.settings().branches();
    Framed plain = Framing.lagged(name(), history, task.horizon(), branches);
    Framed beyond = Framing.beyondBaseline(name(), history, task.horizon(), branches);
    Sizes sizes = Sizes.of(history, task.horizon());
    int members = task.settings().whole("members", Tune.i("m", 4));
    return List.of(
        networks("parallel networks", plain, sizes, members, 0.4),
        networks("parallel networks beyond the baseline", beyond, sizes, members, 0.4),
        new Design(
            "regression beyond the baseline",
            beyond,
            Topologies.mlp(beyond.framing().width(), new int[0], Activation.TANH, 1),
            new BayesianRegime(LINEAR_STEPS),
            1,
            sizes.rows(),
            0.2));
  }

  private static Design networks(
      String name, Framed framed, Sizes sizes, int members, double prior) {
    int[] widths = new int[framed.framing().groups().size()];
    Arrays.fill(widths, sizes.units());
    return new Design(
        name,
        framed,
        Design.parallel(framed, widths, 1),
        new BayesianRegime(sizes.steps()),
        members,
        sizes.rows(),
        prior);
  }
}
