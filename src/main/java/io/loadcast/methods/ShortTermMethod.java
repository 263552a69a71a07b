package io.loadcast.methods;

import io.loadcast.compute.dense.Activation;
import io.loadcast.compute.parallel.Parallel;
import io.loadcast.features.Branch;
import io.loadcast.features.FeatureRequest;
import io.loadcast.features.TrainingSet;
import io.loadcast.learn.network.Topologies;
import io.loadcast.methods.ensemble.BayesianSchedule;
import io.loadcast.methods.ensemble.CommitteeSpec;
import io.loadcast.methods.ensemble.NetworkSizes;
import io.loadcast.methods.ensemble.Pretrained;
import io.loadcast.pipeline.DriverChoice;
import io.loadcast.pipeline.Setting;
import io.loadcast.pipeline.Task;
import io.loadcast.series.LoadSeries;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/** What {@code auto} does for steps of a day or less. */
final class ShortTermMethod extends EnsembleMethod {
  /** What the baseline leaves is mostly noise, so its networks take this share of the steps. */
  private static final double REMAINDER_SHARE = 0.5;

  private static final int LINEAR_STEPS = 2;

  /** More networks of a kind gain under 1%. */
  private static final int MEMBERS = 3;

  /** On many rows they differ less, and the time is better spent on a second kind. */
  private static final int AMPLE_MEMBERS = 2;

  /** The regression's share of the prior of what learns from the baseline, beside networks. */
  private static final double REGRESSION_SHARE = 0.4;

  /** With so many days of history, a series's own networks start level with the pretrained ones. */
  private static final double EVEN_DAYS = 45;

  /** However long the history, those start with this share, as the load may change its ways. */
  private static final double LEAST_PRETRAINED = 0.1;

  @Override
  public String name() {
    return "auto";
  }

  @Override
  public String summary() {
    return "Parallel networks, a regression and pretrained networks, weighed by their errors";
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
    double share = pretrainedShare(history, task.horizon());
    FeatureRequest request = task.features(name());
    List<Branch> branches = task.settings().branches();
    NetworkSizes sizes = NetworkSizes.of(history, task.horizon());
    boolean intraday = history.step().isIntraday();
    int members =
        task.settings().whole("members", intraday && sizes.isAmple() ? AMPLE_MEMBERS : MEMBERS);
    double each = (1 - share) / 2;
    List<Supplier<List<CommitteeSpec>>> kinds =
        List.of(
            () ->
                List.of(
                    parallel(TrainingSet.lagged(history, request, branches), sizes, members, each)),
            () -> {
              TrainingSet rows = TrainingSet.beyondBaseline(history, request, branches);
              return intraday
                  ? remainderWithinDay(rows, sizes, members, each)
                  : List.of(networks(rows, sizes, members, each));
            },
            () -> new PretrainedMethod().designs(history, task, share));
    // Side by side, as the baseline alone takes as long as a network.
    return Parallel.map(task.compute(), kinds.size(), (k, unused) -> kinds.get(k).get()).stream()
        .flatMap(List::stream)
        .toList();
  }

  private static double pretrainedShare(LoadSeries history, int horizon) {
    double days = history.readings() * history.step().inDays();
    double beyond = Math.max(1, horizon * history.step().inDays() / Pretrained.HORIZON_DAYS);
    return LEAST_PRETRAINED / beyond
        + (1 - 2 * LEAST_PRETRAINED) * EVEN_DAYS / (EVEN_DAYS + beyond * days);
  }

  private static CommitteeSpec parallel(
      TrainingSet rows, NetworkSizes sizes, int members, double prior) {
    int[] units = new int[rows.features().groups().size()];
    Arrays.fill(units, sizes.units());
    return new CommitteeSpec(
        "parallel networks",
        rows,
        secondOrder(CommitteeSpec.parallel(rows, units, 1)),
        BayesianSchedule.forLoad(sizes.steps(), sizes),
        members,
        sizes.rows(),
        prior);
  }

  /**
   * Within the day the baseline is a model for each time, so networks add to a regression only on a
   * long history, and half as many do.
   */
  private static List<CommitteeSpec> remainderWithinDay(
      TrainingSet rows, NetworkSizes sizes, int members, double prior) {
    return sizes.isAmple()
        ? List.of(
            regression(rows, sizes, REGRESSION_SHARE * prior),
            networks(rows, sizes, (members + 1) / 2, (1 - REGRESSION_SHARE) * prior))
        : List.of(regression(rows, sizes, prior));
  }

  private static CommitteeSpec regression(TrainingSet rows, NetworkSizes sizes, double prior) {
    return new CommitteeSpec(
        "baseline and regression",
        rows,
        Topologies.mlp(rows.features().width(), new int[0], Activation.TANH, 1),
        BayesianSchedule.forRemainder(LINEAR_STEPS, sizes),
        1,
        sizes.rows(),
        prior);
  }

  private static CommitteeSpec networks(
      TrainingSet rows, NetworkSizes sizes, int members, double prior) {
    return new CommitteeSpec(
        "baseline and networks",
        rows,
        Topologies.mlp(rows.features().width(), new int[] {sizes.units() + 2}, Activation.TANH, 1),
        BayesianSchedule.forRemainder((int) Math.ceil(REMAINDER_SHARE * sizes.steps()), sizes),
        members,
        sizes.rows(),
        prior);
  }
}
