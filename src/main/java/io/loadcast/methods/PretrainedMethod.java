package io.loadcast.methods;

import io.loadcast.compute.dense.Topology;
import io.loadcast.features.TrainingSet;
import io.loadcast.methods.ensemble.CommitteeSpec;
import io.loadcast.methods.ensemble.FineTuning;
import io.loadcast.methods.ensemble.Pretrained;
import io.loadcast.methods.ensemble.WarmStart;
import io.loadcast.pipeline.Setting;
import io.loadcast.pipeline.Task;
import io.loadcast.series.LoadSeries;
import io.loadcast.series.Step;
import java.util.List;

/** The pretrained part of {@code auto}, which is all of it for a history of a few days. */
final class PretrainedMethod extends EnsembleMethod {
  /** The rows that scale the inputs, and those that tune a network. */
  private static final int SCALING_ROWS = 1000;

  private static final int TUNING_ROWS = 6000;
  private static final int TUNING_STEPS = 2;

  /** With fewer days than this, or one reading a day, tuning only learns their noise. */
  private static final int FEWEST_TUNING_DAYS = 56;

  /** From so many days of history, each step of tuning is refined so many times. */
  private static final int REFINING_DAYS = 730;

  private static final int REFINEMENTS = 2;

  @Override
  public String name() {
    return "auto";
  }

  @Override
  public String summary() {
    return "Networks that were trained on synthetic load";
  }

  @Override
  public List<Setting> settings() {
    return List.of();
  }

  @Override
  public boolean canOverfit() {
    return false;
  }

  @Override
  List<CommitteeSpec> designs(List<LoadSeries> set, Task task) {
    return designs(set.get(0), task, 1);
  }

  /** The networks as they are and, for a longer history, one tuned to it. They share the prior. */
  List<CommitteeSpec> designs(LoadSeries history, Task task, double prior) {
    Step step = history.step();
    boolean tuned = step.isIntraday() && history.readings() >= step.stepsIn(FEWEST_TUNING_DAYS);
    int count = tuned ? TUNING_ROWS : SCALING_ROWS;
    TrainingSet rows =
        TrainingSet.pooled(
            List.of(history),
            task.features(name()),
            List.of(),
            count,
            task.seed(),
            task.compute().withThreads(1));
    Topology shape = CommitteeSpec.pooled(rows, Pretrained.HUB);
    List<WarmStart> starts = Pretrained.starts();
    double each = tuned ? prior / 2 : prior;
    CommitteeSpec asTrained =
        new CommitteeSpec(
            "pretrained networks",
            rows,
            shape,
            new FineTuning(0, 0),
            starts.size(),
            1,
            each,
            starts);
    if (!tuned) {
      return List.of(asTrained);
    }
    FineTuning tuning =
        new FineTuning(
            TUNING_STEPS, history.readings() >= step.stepsIn(REFINING_DAYS) ? REFINEMENTS : 0);
    return List.of(
        asTrained,
        new CommitteeSpec("fine-tuned network", rows, shape, tuning, 1, count, each, starts));
  }
}
