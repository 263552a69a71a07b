package io.loadcast.pipeline;

import io.loadcast.core.Messages;
import io.loadcast.screen.LoadMessages;
import io.loadcast.screen.LoadScreen;
import io.loadcast.screen.ScreenedDrivers;
import io.loadcast.screen.Screening;
import io.loadcast.series.Driver;
import io.loadcast.series.LoadSeries;
import io.loadcast.series.Period;
import io.loadcast.series.Quantiles;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Screens a series as it stood at each of some origins, and gathers into batches the origins that
 * saw one history. A batch then needs its features only once.
 */
final class OriginBatches implements Iterator<OriginBatches.Batch> {
  /**
   * One origin, as screening left it.
   *
   * @param factor turns the scale of training into that of the latest readings
   * @param mismatch the part of that factor which no shift in the data explains
   * @param lacking the drivers whose past has a long gap
   * @param idle the load that a flat end is expected to keep to, or NaN
   */
  record Origin(
      int index,
      double factor,
      double mismatch,
      List<String> lacking,
      double idle,
      Messages messages) {}

  /** Origins, and the sound history up to the last of them on the scale of training. */
  record Batch(LoadSeries history, List<Origin> origins) {}

  private final FittedModel model;
  private final ScreenedDrivers drivers;
  private final LoadScreen screen;
  private final int[] indices;
  private final IntPredicate isAsked;
  private final boolean learned;
  private final int scaleSettled;
  private final int most;
  private int next;
  private @Nullable Screening waiting;

  /** {@code isAsked} tells the origins whose forecasts are given out, and so need messages. */
  OriginBatches(FittedModel model, ScreenedDrivers drivers, int[] indices, IntPredicate isAsked) {
    LoadSeries series = drivers.series();
    this.model = model;
    this.drivers = drivers;
    this.screen = new LoadScreen(series, model.overrides().excluded());
    this.indices = indices;
    this.isAsked = isAsked;
    this.learned = model.method().kind() == Method.Kind.LEARNED;
    // A shift in the last day of training was too young to be taken for one then.
    this.scaleSettled = model.provenance().end(series.grid()) - series.step().stepsIn(1);
    // Holidays that are known only afterwards must be hidden from each origin by itself.
    boolean hidden =
        series.drivers().stream()
            .anyMatch(d -> d.kind() == Driver.Kind.HOLIDAY && !d.isKnownAhead());
    this.most = hidden ? 1 : Origins.batchSize(model.horizon());
  }

  @Override
  public boolean hasNext() {
    return next < indices.length;
  }

  @Override
  public Batch next() {
    List<Origin> origins = new ArrayList<>();
    Screening last = Objects.requireNonNullElseGet(waiting, () -> screen.upTo(indices[next]));
    waiting = null;
    origins.add(origin(last));
    // The last origin stands alone, so that a single forecast never depends on earlier ones.
    for (next++;
        next < indices.length - 1 && origins.size() < most && origins.get(0).lacking.isEmpty();
        next++) {
      Screening later = screen.upTo(indices[next]);
      Origin origin = origin(later);
      if (!later.continues(last)
          || origin.factor != origins.get(0).factor
          || !origin.lacking.isEmpty()) {
        waiting = later;
        break;
      }
      origins.add(origin);
      last = later;
    }
    return new Batch(history(last, origins.get(0)), origins);
  }

  private Origin origin(Screening screening) {
    int index = screening.given().size();
    Messages messages = new Messages();
    if (isAsked.test(index)) {
      new LoadMessages(screening, !learned).ofForecast(model.horizon(), messages);
    }
    if (!learned) {
      return new Origin(index, 1, 1, List.of(), Double.NaN, messages);
    }
    double shift = screening.shiftSince(scaleSettled);
    double mismatch =
        model
            .range()
            .factorOf(LoadRange.level(screening::sound, index, screening.given().step()) / shift);
    double idle =
        screening.isIdle()
            ? Quantiles.of(
                    Math.max(0, index - 2 * screening.given().step().stepsIn(1)),
                    index,
                    screening.given()::load)
                .median()
            : Double.NaN;
    return new Origin(
        index, shift * mismatch, mismatch, drivers.lackingPast(index), idle, messages);
  }

  private LoadSeries history(Screening screening, Origin first) {
    if (!learned) {
      return Period.blanked(model.overrides().excluded(), screening.given());
    }
    LoadSeries sound = screening.cleanedOver(first.factor);
    return first.lacking.isEmpty()
        ? sound
        : ScreenedDrivers.backFilled(sound, first.lacking, model.horizon());
  }
}
