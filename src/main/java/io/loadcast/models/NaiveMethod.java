package io.loadcast.models;

import io.loadcast.compute.Compute;
import io.loadcast.forecast.ShortHistoryException;
import io.loadcast.series.LoadSeries;
import io.loadcast.series.Step;
import io.loadcast.series.TimeGrid;
import io.loadcast.state.State;
import java.util.List;

/** The seasonal naive forecast, which every other model has to beat. */
final class NaiveMethod implements Method {
  @Override
  public String name() {
    return "naive";
  }

  @Override
  public String summary() {
    return "The load at the same time a week earlier; for weeks, months and quarters, a year earlier";
  }

  @Override
  public List<Setting> settings() {
    return List.of(
        Setting.whole(
            "season", Setting.AUTO, 1, 1_000_000, "Steps that repeat; 1 repeats the last reading"));
  }

  @Override
  public DriverUse driverUse(Settings settings) {
    return DriverUse.NONE;
  }

  @Override
  public Predictor fit(LoadSeries history, Task task) {
    Repeat repeat =
        new Repeat(task.settings().whole("season", history.step().season()), task.horizon());
    repeat.requireSeason(history);
    return repeat;
  }

  @Override
  public Predictor restore(State state, int horizon, Compute compute) {
    return new Repeat(state.integer("season", 1, 1_000_000), horizon);
  }

  /** Repeats the last season. Where that has a gap, it looks a season further back. */
  record Repeat(int season, int horizon) implements Predictor {
    @Override
    public double[] predict(LoadSeries history) {
      requireSeason(history);
      double[] values = new double[horizon];
      for (int lead = 0; lead < horizon; lead++) {
        int target = history.size() + lead;
        int at = target;
        for (int back = lead / season + 1; at >= 0 && Double.isNaN(history.load(at)); back++) {
          at = seasonsBefore(history.grid(), target, back);
        }
        values[lead] = at >= 0 ? history.load(at) : lastReading(history);
      }
      return values;
    }

    private int seasonsBefore(TimeGrid grid, int index, int count) {
      Step step = grid.step();
      long minutes = (long) season * step.amount();
      return step.isIntraday() && minutes % 1440 == 0
          ? grid.daysBefore(index, (int) (count * minutes / 1440))
          : index - count * season;
    }

    private double lastReading(LoadSeries history) {
      for (int i = history.size() - 1; i >= 0; i--) {
        if (!Double.isNaN(history.load(i))) {
          return history.load(i);
        }
      }
      throw new ShortHistoryException("naive", history, season);
    }

    private void requireSeason(LoadSeries history) {
      if (history.size() < season) {
        throw new ShortHistoryException("naive", history, season);
      }
    }

    @Override
    public State state() {
      return State.builder().put("season", season).build();
    }
  }
}
