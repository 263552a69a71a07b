package io.loadcast.methods.ensemble;

import io.loadcast.combine.MemberForecasts;
import io.loadcast.combine.MemberForecasts.Member;
import io.loadcast.combine.Weighing;
import io.loadcast.compute.algebra.Vectors;
import io.loadcast.core.Internal;
import io.loadcast.export.ExportGraph;
import io.loadcast.features.FeatureRequest;
import io.loadcast.features.FeatureSet;
import io.loadcast.features.InputRows;
import io.loadcast.series.LoadSeries;
import io.loadcast.state.State;
import io.loadcast.tuning.Constant;
import io.loadcast.tuning.Constants;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * A weighted mean of committees. It is immutable.
 *
 * @param corrected whether forecasts are corrected by {@link RecentErrors}
 * @param importance of each branch to the first committee
 */
@Internal
public record Ensemble(
    List<Committee> committees, boolean corrected, double[] importance, Constants constants) {
  /** The same with other committees, whose weights are scaled to a sum of 1. */
  Ensemble with(List<Committee> others) {
    double total = others.stream().mapToDouble(Committee::weight).sum();
    return new Ensemble(
        others.stream().map(c -> c.weighed(c.weight() / total, c.error())).toList(),
        corrected,
        importance,
        constants);
  }

  public double[] weights() {
    return committees.stream().mapToDouble(Committee::weight).toArray();
  }

  /** The same with the weights and the errors that held-out data gave. */
  public Ensemble weighed(Weighing.Result result) {
    return with(
        IntStream.range(0, committees.size())
            .mapToObj(k -> committees.get(k).weighed(result.weights()[k], result.errors()[k]))
            .toList());
  }

  /** Each committee's forecast from each of some rising origins. */
  public List<MemberForecasts> forecasts(LoadSeries history, int[] origins) {
    return forecasts(history, origins, corrected);
  }

  private List<MemberForecasts> forecasts(LoadSeries history, int[] origins, boolean correcting) {
    IdentityHashMap<FeatureSet, InputRows> rows = new IdentityHashMap<>();
    IdentityHashMap<FeatureSet, Optional<FeatureSet.Recent>> recents = new IdentityHashMap<>();
    int days = constants.whole(Constant.CORRECTION_DAYS);
    List<List<Member>> byCommittee = new ArrayList<>();
    for (Committee committee : committees) {
      FeatureSet features = committee.features();
      List<Member> plain =
          split(
              committee.forecast(rows.computeIfAbsent(features, f -> f.rows(history, origins))),
              origins.length);
      Optional<FeatureSet.Recent> recent =
          correcting
              ? recents.computeIfAbsent(features, f -> f.recent(history, origins, days))
              : Optional.empty();
      byCommittee.add(
          recent.map(past -> corrected(committee, plain, history, origins, past)).orElse(plain));
    }
    double[] units = Objects.requireNonNull(rows.get(committees.get(0).features())).units();
    return IntStream.range(0, origins.length)
        .mapToObj(
            k ->
                new MemberForecasts(
                    byCommittee.stream().map(all -> all.get(k)).toList(),
                    MemberForecasts.Mean.ARITHMETIC,
                    k < units.length ? units[k] : Double.NaN))
        .toList();
  }

  private static List<Member> split(Member all, int count) {
    int leads = count == 0 ? 0 : all.values().length / count;
    return IntStream.range(0, count)
        .mapToObj(
            k ->
                new Member(
                    Arrays.copyOfRange(all.values(), k * leads, (k + 1) * leads),
                    Arrays.copyOfRange(all.variance(), k * leads, (k + 1) * leads)))
        .toList();
  }

  private List<Member> corrected(
      Committee committee,
      List<Member> plain,
      LoadSeries history,
      int[] origins,
      FeatureSet.Recent past) {
    List<Member> others = split(committee.forecast(past.rows()), past.others().length);
    IntFunction<double[]> earlier =
        origin -> {
          int own = Arrays.binarySearch(origins, origin);
          return (own >= 0
                  ? plain.get(own)
                  : others.get(Arrays.binarySearch(past.others(), origin)))
              .values();
        };
    List<Member> all = new ArrayList<>();
    for (int k = 0; k < origins.length; k++) {
      double[] correction =
          RecentErrors.correction(
              history, origins[k], past.byOrigin()[k], earlier, past.leads(), constants);
      double[] values = plain.get(k).values().clone();
      Arrays.setAll(values, lead -> values[lead] + correction[lead % correction.length]);
      all.add(new Member(values, plain.get(k).variance()));
    }
    return all;
  }

  /** Its networks side by side. */
  public ExportGraph exportGraph() {
    List<ExportGraph.Part> parts = new ArrayList<>();
    for (Committee one : committees) {
      one.members()
          .forEach(
              m ->
                  parts.add(
                      new ExportGraph.Part(
                          one.features(),
                          m.network(),
                          one.name(),
                          one.weight() / one.members().size())));
    }
    return ExportGraph.of(
        parts,
        history -> {
          int[] end = {history.size()};
          return Vectors.along(
              forecasts(history, end).get(0).blend(weights()),
              -1,
              forecasts(history, end, false).get(0).blend(weights()));
        });
  }

  public State state() {
    List<FeatureSet> featureSets = committees.stream().map(Committee::features).distinct().toList();
    return State.builder()
        .putChildren("framings", featureSets.stream().map(FeatureSet::state).toList())
        .putChildren("committees", committees.stream().map(c -> c.state(featureSets)).toList())
        .put("corrected", corrected)
        .put("importance", importance)
        .build();
  }

  /** The ensemble that {@link #state()} saved. */
  public static Ensemble restore(State state, FeatureRequest request) {
    List<FeatureSet> featureSets =
        state.children("framings").stream().map(f -> FeatureSet.restore(f, request)).toList();
    List<Committee> committees =
        state.children("committees").stream().map(c -> Committee.restore(c, featureSets)).toList();
    State.require(
        Math.abs(committees.stream().mapToDouble(Committee::weight).sum() - 1) < 1e-9, "weight");
    return new Ensemble(
        committees,
        state.flag("corrected"),
        state.vector("importance", committees.get(0).features().groups().size()),
        request.constants());
  }
}
