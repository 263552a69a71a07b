package io.loadcast.pipeline;

import io.loadcast.combine.MemberForecasts;
import io.loadcast.core.Internal;
import io.loadcast.forecast.ShortHistoryException;
import io.loadcast.series.LoadSeries;
import io.loadcast.series.Step;
import io.loadcast.series.TimeGrid;
import io.loadcast.state.State;

/** Repeats the last season. Where that has a gap, it looks a season further back. */
@Internal
public record SeasonalRepeat(int season, int horizon) implements Predictor {
  @Override
  public MemberForecasts predict(LoadSeries history) {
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
    return MemberForecasts.of(values);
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

  /** Refuses a history of under one season. */
  public void requireSeason(LoadSeries history) {
    if (history.size() < season) {
      throw new ShortHistoryException("naive", history, season);
    }
  }

  @Override
  public State state() {
    return State.builder().put("season", season).build();
  }
}
