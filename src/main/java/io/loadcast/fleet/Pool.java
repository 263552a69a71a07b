package io.loadcast.fleet;

import io.loadcast.core.InputException;
import io.loadcast.core.Internal;
import io.loadcast.evaluate.Backtest;
import io.loadcast.pipeline.FittedModel;
import io.loadcast.series.LoadSeries;
import io.loadcast.store.ModelZip;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A pooled model that the jobs of a fleet share. It goes to another machine as its zip. */
@Internal
public final class Pool implements Serializable {
  private static final long serialVersionUID = 1L;

  private final byte[] zip;
  private final long end;
  private transient volatile @Nullable FittedModel model;

  Pool(FittedModel model, long end) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      ModelZip.write(model, bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    this.zip = bytes.toByteArray();
    this.end = end;
    this.model = model;
  }

  /**
   * One for each fit of a backtest. Each sees every series only up to the earliest origin that it
   * serves, so that no series's future reaches another's forecast.
   */
  static List<Pool> forBacktest(Recipe recipe, Backtest test, FleetRun run) {
    List<LoadSeries> sample = run.fleet().sample();
    List<Pool> pools = new ArrayList<>();
    for (long end : test.fitTimes(sample)) {
      List<LoadSeries> known = new ArrayList<>();
      for (LoadSeries series : sample) {
        int size = Math.min(series.size(), series.grid().ceiling(end));
        size -= size > 0 && series.grid().epochSecond(size) > end ? 1 : 0;
        if (size > 0) {
          known.add(
              (test.plan().futureWeather() ? series : series.withoutFutureWeather()).head(size));
        }
      }
      Recipe ahead = recipe.with(test.fitted(sample.get(0)));
      pools.add(new Pool(ahead.fit(known, true, run.compute(), run), end));
    }
    return pools;
  }

  /** The latest of some that saw nothing after a history's end. */
  static FittedModel serving(List<Pool> pools, LoadSeries history) {
    long origin = history.grid().epochSecond(history.size());
    return pools.stream()
        .filter(pool -> pool.end <= origin)
        .reduce((earlier, later) -> later)
        .orElseThrow(
            () ->
                new InputException(
                    "its test would start before the pooled model's training ends. Give every series one start with Backtest.from()."))
        .model();
  }

  FittedModel model() {
    FittedModel known = model;
    if (known == null) {
      known = (FittedModel) ModelZip.read(new ByteArrayInputStream(zip));
      model = known;
    }
    return known;
  }
}
