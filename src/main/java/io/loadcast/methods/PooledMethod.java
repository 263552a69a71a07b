package io.loadcast.methods;

import io.loadcast.features.TrainingSet;
import io.loadcast.methods.ensemble.CommitteeSpec;
import io.loadcast.methods.ensemble.Pretrained;
import io.loadcast.methods.ensemble.RobustSchedule;
import io.loadcast.pipeline.DriverChoice;
import io.loadcast.pipeline.Setting;
import io.loadcast.pipeline.Settings;
import io.loadcast.pipeline.Task;
import io.loadcast.series.LoadSeries;
import java.util.List;

/** One ensemble of parallel networks for a whole fleet, on scale-free inputs and absolute error. */
final class PooledMethod extends EnsembleMethod {
  static final String NAME = "pooled";

  /**
   * The networks are tested on so many seasons at the end, which a fleet's many series make enough.
   */
  private static final int TESTED_SEASONS = 3;

  /**
   * The rows that are drawn, over those of one network, so that the networks differ in their rows.
   */
  private static final double SPARE_ROWS = 2;

  /** A network draws this share of the readings as rows, within these bounds. */
  private static final double ROW_SHARE = 0.25;

  private static final int FEWEST_ROWS = 20_000;
  private static final int MOST_ROWS = 100_000;

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public String summary() {
    return "One ensemble for a whole fleet, which also forecasts series that it has never seen";
  }

  @Override
  public List<Setting> settings() {
    return List.of(
        Setting.whole("members", "4", 1, 1000, "Networks to average"),
        Setting.whole("hidden", "14", 1, 60, "Units in the hub; the other branches have a third"),
        Setting.whole(
            "rows", Setting.AUTO, 8, 10_000_000, "The most training rows for each network"),
        Setting.whole("steps", "8", 1, 1_000_000, "The most steps of the optimiser"),
        Setting.choice(
            "start", List.of("pretrained", "random"), "The weights that the networks start from"),
        Setting.columns("static", "Columns that describe a series, such as its type or floor area"),
        DriverChoice.HOLIDAYS);
  }

  @Override
  public boolean isPooled() {
    return true;
  }

  @Override
  public int testedSteps(LoadSeries history, int horizon) {
    return Math.min(
        Math.max(Math.max(TESTED_SEASONS * history.step().season(), 12), horizon),
        history.size() / 3);
  }

  @Override
  boolean corrects() {
    return true;
  }

  @Override
  List<CommitteeSpec> designs(List<LoadSeries> set, Task task) {
    Settings settings = task.settings();
    long readings = set.stream().mapToLong(LoadSeries::readings).sum();
    int rows =
        settings.whole(
            "rows",
            (int) Math.max(FEWEST_ROWS, Math.min(MOST_ROWS, ROW_SHARE * (double) readings)));
    TrainingSet sample =
        TrainingSet.pooled(
            set,
            task.features(NAME),
            settings.texts("static"),
            (int) (SPARE_ROWS * rows),
            task.seed(),
            task.compute());

    return List.of(
        new CommitteeSpec(
            "pooled networks",
            sample,
            secondOrder(CommitteeSpec.pooled(sample, settings.whole("hidden"))),
            new RobustSchedule(settings.whole("steps")),
            settings.whole("members"),
            rows,
            1,
            settings.text("start").equals("random") ? List.of() : Pretrained.starts()));
  }
}
