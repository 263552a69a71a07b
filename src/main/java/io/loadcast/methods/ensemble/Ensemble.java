package io.loadcast.methods.ensemble;

import io.loadcast.combine.MemberForecasts;
import io.loadcast.combine.MemberForecasts.Member;
import io.loadcast.combine.OnlineWeights;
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
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A weighted mean of committees. It is immutable.
 *
 * @param corrected whether forecasts are corrected by {@link RecentErrors}
 * @param end of the training data, in seconds from 1970. Errors after it move the weights
 * @param importance of each branch to the first committee
 */
@Internal
public record Ensemble(
    List<Committee> committees,
    boolean corrected,
    long end,
    double[] importance,
    Constants constants) {
  /** What stands for the end in an older zip, whose weights never move. */
  private static final long NEVER = Long.MAX_VALUE;

  /** A committee keeps this much weight when it is retrained, so that it can come back. */
  private static final double LEAST_WEIGHT = 0.005;

  /** The same with other committees, whose weights are scaled to a sum of 1. */
  Ensemble with(List<Committee> others) {
    double total = others.stream().mapToDouble(Committee::weight).sum();
    return new Ensemble(
        others.stream().map(c -> c.weighed(c.weight() / total, c.error())).toList(),
        corrected,
        end,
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

  /**
   * The same with its weights half-way to those that the errors at the end of a history give. Once
   * that history is trained on, they can no longer be measured.
   */
  public Ensemble leaningToRecent(LoadSeries history) {
    OnlineWeights online =
        committees.size() > 1
            ? forecasts(history, new int[] {history.size()}).get(0).online()
            : null;
    if (online == null) {
      return this;
    }
    double[] recent = online.lasting(weights());
    return with(
        IntStream.range(0, recent.length)
            .mapToObj(
                k -> {
                  Committee one = committees.get(k);
                  return one.weighed(
                      Math.max(LEAST_WEIGHT, (one.weight() + recent[k]) / 2), one.error());
                })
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
    List<List<Member>> plain = new ArrayList<>();
    List<RecentErrors> errors = new ArrayList<>();
    for (Committee committee : committees) {
      FeatureSet features = committee.features();
      List<Member> own =
          committee.forecast(
              rows.computeIfAbsent(features, f -> f.rows(history, origins)), origins.length);
      plain.add(own);
      if (correcting) {
        recents
            .computeIfAbsent(features, f -> f.recent(history, origins, days))
            .ifPresent(
                past ->
                    errors.add(
                        new RecentErrors(history, origins, own, past, committee, constants)));
      }
    }
    double[] units = Objects.requireNonNull(rows.get(committees.get(0).features())).units();
    boolean adapts = errors.size() == committees.size();
    int unseen = end == NEVER ? Integer.MAX_VALUE : history.grid().ceiling(end);
    List<MemberForecasts> all = new ArrayList<>();
    for (int k = 0; k < origins.length; k++) {
      List<Member> members = new ArrayList<>();
      for (int c = 0; c < committees.size(); c++) {
        members.add(adapts ? errors.get(c).corrected(k) : plain.get(c).get(k));
      }
      all.add(
          new MemberForecasts(
              members,
              MemberForecasts.Mean.ARITHMETIC,
              k < units.length ? units[k] : Double.NaN,
              adapts ? RecentErrors.weights(errors, k, unseen) : null));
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
              forecasts(history, end).get(0).blend(weights()).values(),
              -1,
              forecasts(history, end, false).get(0).blend(weights()).values());
        });
  }

  public State state() {
    List<FeatureSet> featureSets = committees.stream().map(Committee::features).distinct().toList();
    return State.builder()
        .putChildren("framings", featureSets.stream().map(FeatureSet::state).toList())
        .putChildren("committees", committees.stream().map(c -> c.state(featureSets)).toList())
        .put("corrected", corrected)
        .put("trained_until", end)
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
        state.has("trained_until") ? state.whole("trained_until") : NEVER,
        state.vector("importance", committees.get(0).features().groups().size()),
        request.constants());
  }
}
