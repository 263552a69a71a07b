package io.loadcast.methods.ensemble;

import io.loadcast.combine.MemberForecasts.Member;
import io.loadcast.core.Internal;
import io.loadcast.features.FeatureSet;
import io.loadcast.features.InputRows;
import io.loadcast.state.State;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Networks of one design, whose forecasts are averaged.
 *
 * @param weight its share of the ensemble's forecast
 * @param error its mean absolute error on held-out data, in per cent of the load, or NaN
 */
@Internal
public record Committee(
    String name, FeatureSet features, List<TrainedNetwork> members, double weight, double error) {
  Committee weighed(double newWeight, double newError) {
    return new Committee(name, features, members, newWeight, newError);
  }

  /** The members' mean and variance, by Welford's update, from each of so many origins. */
  List<Member> forecast(InputRows query, int origins) {
    int rows = query.inputs().length;
    double[] mean = new double[rows];
    double[] variance = new double[rows];
    int count = 0;
    for (TrainedNetwork member : members) {
      double[] loads = query.loads(member.network().predict(query.inputs()));
      count++;
      for (int row = 0; row < rows; row++) {
        double gap = loads[row] - mean[row];
        mean[row] += gap / count;
        variance[row] += (gap * (loads[row] - mean[row]) - variance[row]) / count;
      }
    }
    int leads = origins == 0 ? 0 : rows / origins;
    return IntStream.range(0, origins)
        .mapToObj(
            k ->
                new Member(
                    Arrays.copyOfRange(mean, k * leads, (k + 1) * leads),
                    Arrays.copyOfRange(variance, k * leads, (k + 1) * leads)))
        .toList();
  }

  /** Committees share featureSets, so each saves only its place among them. */
  State state(List<FeatureSet> featureSets) {
    State.Builder state =
        State.builder()
            .put("name", name)
            .put("framing", featureSets.indexOf(features))
            .put("weight", weight)
            .putChildren("members", members.stream().map(TrainedNetwork::state).toList());
    return (Double.isNaN(error) ? state : state.put("validation_error", error)).build();
  }

  static Committee restore(State state, List<FeatureSet> featureSets) {
    FeatureSet features = featureSets.get(state.integer("framing", 0, featureSets.size() - 1));
    List<TrainedNetwork> members =
        state.children("members").stream()
            .map(m -> TrainedNetwork.restore(m, features.width()))
            .toList();
    State.require(!members.isEmpty(), "members");
    State.require(state.number("weight") >= 0 && state.number("weight") <= 1, "weight");
    return new Committee(
        state.text("name"),
        features,
        members,
        state.number("weight"),
        state.has("validation_error") ? state.number("validation_error") : Double.NaN);
  }
}
