package io.loadcast.models.ensemble;

import io.loadcast.core.Internal;
import io.loadcast.features.Framing;
import io.loadcast.features.Query;
import io.loadcast.features.Review;
import io.loadcast.series.LoadSeries;
import io.loadcast.state.State;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;

/**
 * A weighted mean of committees. It is immutable.
 *
 * @param corrected whether forecasts are corrected by {@link RecentErrors}
 * @param importance of each branch to the first committee
 */
@Internal
public record Ensemble(List<Committee> committees, boolean corrected, double[] importance) {
  /** The same with other committees, whose weights are scaled to a sum of 1. */
  Ensemble with(List<Committee> others) {
    double total = others.stream().mapToDouble(Committee::weight).sum();
    return new Ensemble(
        others.stream().map(c -> c.weighed(c.weight() / total, c.error())).toList(),
        corrected,
        importance);
  }

  public double[] weights() {
    return committees.stream().mapToDouble(Committee::weight).toArray();
  }

  /** Each committee's forecast from the end of a history. */
  public Opinions opinions(LoadSeries history) {
    IdentityHashMap<Framing, Query> queries = new IdentityHashMap<>();
    IdentityHashMap<Framing, Optional<Review>> reviews = new IdentityHashMap<>();
    List<Opinions.Opinion> opinions = new ArrayList<>();
    for (Committee committee : committees) {
      Framing framing = committee.framing();
      Opinions.Opinion opinion =
          committee.opinion(queries.computeIfAbsent(framing, f -> f.query(history)));
      Optional<Review> review =
          corrected
              ? reviews.computeIfAbsent(framing, f -> f.review(history, RecentErrors.DAYS))
              : Optional.empty();
      opinions.add(
          review.map(past -> RecentErrors.correct(opinion, committee, past)).orElse(opinion));
    }
    return new Opinions(opinions);
  }

  public State state() {
    List<Framing> framings = committees.stream().map(Committee::framing).distinct().toList();
    return State.builder()
        .putChildren("framings", framings.stream().map(Framing::state).toList())
        .putChildren("committees", committees.stream().map(c -> c.state(framings)).toList())
        .put("corrected", corrected)
        .put("importance", importance)
        .build();
  }

  /** The ensemble that {@link #state()} saved; {@code model} is the name to give in errors. */
  public static Ensemble restore(String model, State state, int horizon) {
    List<Framing> framings =
        state.children("framings").stream().map(f -> Framing.restore(model, f, horizon)).toList();
    List<Committee> committees =
        state.children("committees").stream().map(c -> Committee.restore(c, framings)).toList();
    State.require(
        Math.abs(committees.stream().mapToDouble(Committee::weight).sum() - 1) < 1e-9, "weight");
    return new Ensemble(
        committees,
        state.flag("corrected"),
        state.vector("importance", committees.get(0).framing().groups().size()));
  }
}
