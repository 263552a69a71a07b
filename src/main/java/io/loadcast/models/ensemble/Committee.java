package io.loadcast.models.ensemble;

import io.loadcast.core.Internal;
import io.loadcast.features.Framing;
import io.loadcast.features.Query;
import io.loadcast.state.State;
import java.util.List;

/**
 * Networks of one design, whose forecasts are averaged.
 *
 * @param weight its share of the ensemble's forecast
 * @param error its mean absolute error on held-out data, in per cent of the load, or NaN
 */
@Internal
public record Committee(
    String name, Framing framing, List<Member> members, double weight, double error) {
  Committee weighed(double newWeight, double newError) {
    return new Committee(name, framing, members, newWeight, newError);
  }

  /** The members' mean and variance for each row, by Welford's update. */
  Opinions.Opinion opinion(Query query) {
    int rows = query.inputs().length;
    double[] mean = new double[rows];
    double[] variance = new double[rows];
    int count = 0;
    for (Member member : members) {
      double[] loads = query.loads(member.network().predict(query.inputs()));
      count++;
      for (int row = 0; row < rows; row++) {
        double gap = loads[row] - mean[row];
        mean[row] += gap / count;
        variance[row] += (gap * (loads[row] - mean[row]) - variance[row]) / count;
      }
    }
    return new Opinions.Opinion(mean, variance, new double[rows]);
  }

  /** Committees share framings, so each saves only its place among them. */
  State state(List<Framing> framings) {
    State.Builder state =
        State.builder()
            .put("name", name)
            .put("framing", framings.indexOf(framing))
            .put("weight", weight)
            .putChildren("members", members.stream().map(Member::state).toList());
    return (Double.isNaN(error) ? state : state.put("validation_error", error)).build();
  }

  static Committee restore(State state, List<Framing> framings) {
    Framing framing = framings.get(state.integer("framing", 0, framings.size() - 1));
    List<Member> members =
        state.children("members").stream().map(m -> Member.restore(m, framing.width())).toList();
    State.require(!members.isEmpty(), "members");
    State.require(state.number("weight") >= 0 && state.number("weight") <= 1, "weight");
    return new Committee(
        state.text("name"),
        framing,
        members,
        state.number("weight"),
        state.has("validation_error") ? state.number("validation_error") : Double.NaN);
  }
}
