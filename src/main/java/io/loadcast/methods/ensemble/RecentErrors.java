package io.loadcast.methods.ensemble;

import io.loadcast.combine.MemberForecasts.Member;
import io.loadcast.combine.OnlineWeights;
import io.loadcast.combine.Weighing;
import io.loadcast.features.FeatureSet;
import io.loadcast.series.LoadSeries;
import io.loadcast.tuning.Constant;
import io.loadcast.tuning.Constants;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One committee's errors on the days before each of some origins. They correct its forecast and
 * move its weight, which matters more as a model ages and the load drifts from what it learned.
 */
final class RecentErrors {
  /** Readings closer than an hour say little more about the weights. */
  private static final int MOST_LEADS_WEIGHED = 24;

  private final int[] origins;
  private final List<Member> plain;
  private final FeatureSet.Recent past;
  private final Constants constants;

  /** The reading less the forecast, for the first leads from each earlier origin. */
  private final Map<Integer, double[]> errors = new HashMap<>();

  /** {@code plain} holds the committee's uncorrected forecast from each origin. */
  RecentErrors(
      LoadSeries history,
      int[] origins,
      List<Member> plain,
      FeatureSet.Recent past,
      Committee committee,
      Constants constants) {
    this.origins = origins;
    this.plain = plain;
    this.past = past;
    this.constants = constants;
    add(history, origins, plain);
    add(history, past.others(), committee.forecast(past.rows(), past.others().length));
  }

  private void add(LoadSeries history, int[] from, List<Member> forecasts) {
    for (int k = 0; k < from.length; k++) {
      double[] own = new double[past.leads()];
      for (int lead = 0; lead < own.length; lead++) {
        own[lead] = history.load(from[k] + lead) - forecasts.get(k).values()[lead];
      }
      errors.put(from[k], own);
    }
  }

  /** The errors from an earlier origin that are known at one of the later ones. */
  private double[] known(int earlier, int k) {
    double[] all = Objects.requireNonNull(errors.get(earlier));
    return earlier + all.length <= origins[k] ? all : Arrays.copyOf(all, origins[k] - earlier);
  }

  /**
   * One origin's forecast plus a share of the mean error at each time of day. A gap counts as 0.
   */
  Member corrected(int k) {
    List<double[]> days =
        Arrays.stream(past.byOrigin()[k]).mapToObj(from -> known(from, k)).toList();
    double size = 0;
    int count = 0;
    for (double[] day : days) {
      for (double error : day) {
        size += Double.isFinite(error) ? Math.abs(error) : 0;
        count += Double.isFinite(error) ? 1 : 0;
      }
    }
    double limit = constants.get(Constant.CORRECTION_LIMIT) * size / Math.max(1, count);
    double share =
        constants.get(Constant.CORRECTION_SHARE)
            / Math.max(1, constants.whole(Constant.CORRECTION_DAYS));
    double[] correction = new double[past.leads()];
    for (double[] day : days) {
      for (int lead = 0; lead < day.length; lead++) {
        correction[lead] +=
            Double.isFinite(day[lead]) ? share * Math.max(-limit, Math.min(limit, day[lead])) : 0;
      }
    }
    double[] values = plain.get(k).values().clone();
    double kept = 1;
    for (int first = 0; first < values.length; first += correction.length) {
      for (int lead = first; lead < Math.min(values.length, first + correction.length); lead++) {
        values[lead] += kept * correction[lead - first];
      }
      kept *= constants.get(Constant.CORRECTION_FADE);
    }
    return new Member(values, plain.get(k).variance());
  }

  /**
   * What the committees' errors say of their weights at one origin, if anything.
   *
   * @param unseen the first index that none of them was trained on
   */
  static @Nullable OnlineWeights weights(List<RecentErrors> committees, int k, int unseen) {
    RecentErrors first = committees.get(0);
    int leads = first.past.leads();
    Weighing recent = new Weighing();
    int days = 0;
    for (int earlier : committees.size() > 1 ? first.past.byOrigin()[k] : new int[0]) {
      if (earlier < unseen || !committees.stream().allMatch(c -> c.errors.containsKey(earlier))) {
        continue;
      }
      double[][] errors = new double[committees.size()][];
      Arrays.setAll(errors, c -> committees.get(c).known(earlier, k));
      boolean any = false;
      for (int lead = 0; lead < errors[0].length; lead += Math.max(1, leads / MOST_LEADS_WEIGHED)) {
        double[] row = new double[errors.length];
        double sum = 0;
        for (int c = 0; c < row.length; c++) {
          row[c] = errors[c][lead];
          sum += row[c];
        }
        if (Double.isFinite(sum)) {
          recent.add(row);
          any = true;
        }
      }
      days += any ? 1 : 0;
    }
    return days == 0 ? null : new OnlineWeights(recent, days, leads, first.constants);
  }
}
