package io.loadcast.models.ensemble;

import io.loadcast.core.Internal;
import io.loadcast.core.State;
import io.loadcast.features.Framing;
import io.loadcast.features.Query;
import io.loadcast.series.LoadSeries;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/**
 * A weighted mean of committees. It is immutable.
 *
 * @param importance of each branch to the first committee
 */
@Internal
public record Ensemble(List<Committee> committees, double[] importance) {
  static Ensemble normalised(List<Committee> committees, double[] importance) {
    double total = committees.stream().mapToDouble(Committee::weight).sum();
    return new Ensemble(
        committees.stream().map(c -> c.weighed(c.weight() / total, c.error())).toList(),
        importance);
  }

  public double[] weights() {
    return committees.stream().mapToDouble(Committee::weight).toArray();
  }

  /** Each committee's forecast from the end of a history. */
  public Opinions opinions(LoadSeries history) {
    Map<Framing, Query> queries = new IdentityHashMap<>();
    double[][] means = new double[committees.size()][];
    double[][] variances = new double[committees.size()][];
    for (int c = 0; c < means.length; c++) {
      Committee committee = committees.get(c);
      Query query = queries.computeIfAbsent(committee.framing(), framing -> framing.query(history));
      means[c] = new double[query.inputs().length];
      variances[c] = new double[means[c].length];
      int count = 0;
      for (Member member : committee.members()) {
        double[] loads = query.loads(member.network().predict(query.inputs()));
        count++;
        // Welford's update.
        for (int lead = 0; lead < loads.length; lead++) {
          double gap = loads[lead] - means[c][lead];
          means[c][lead] += gap / count;
          variances[c][lead] += (gap * (loads[lead] - means[c][lead]) - variances[c][lead]) / count;
        }
      }
    }
    return new Opinions(means, variances);
  }

  public State state() {
    List<Framing> framings = committees.stream().map(Committee::framing).distinct().toList();
    return State.builder()
        .putChildren("framings", framings.stream().map(Framing::state).toList())
        .putChildren("committees", committees.stream().map(c -> c.state(framings)).toList())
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
        committees, state.vector("importance", committees.get(0).framing().groups().size()));
  }
}
