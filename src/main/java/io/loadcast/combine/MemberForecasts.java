package io.loadcast.combine;

import io.loadcast.core.Internal;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What each member of a model forecasts from one origin.
 *
 * @param unit the size of error that is usual for this series now, or NaN if the model cannot say
 * @param online how recent errors move the weights, if they do
 */
@Internal
public record MemberForecasts(
    List<Member> members, Mean mean, double unit, @Nullable OnlineWeights online) {
  /** How the members are averaged. */
  public enum Mean {
    ARITHMETIC,
    /** For members that work on the logarithm of the load. */
    GEOMETRIC
  }

  /**
   * One member's forecast at each lead.
   *
   * @param variance among the networks that it averages; empty if it is a single forecaster
   */
  public record Member(double[] values, double[] variance) {
    public Member(double[] values) {
      this(values, new double[0]);
    }
  }

  /** The least relative spread, which keeps its logarithm finite. */
  private static final double LEAST_SPREAD = 1e-4;

  public MemberForecasts(List<Member> members, Mean mean) {
    this(members, mean, Double.NaN, null);
  }

  /** Those of a model that has one member. */
  public static MemberForecasts of(double[] values) {
    return new MemberForecasts(List.of(new Member(values)), Mean.ARITHMETIC);
  }

  /** A blend, with hints at the size of its errors. */
  public record Blend(double[] values, List<double[]> signals) {}

  /** The weighted mean at each lead, given the weights that training set. */
  public Blend blend(double[] trained) {
    int leads = members.get(0).values.length;
    double[][] weights =
        online == null
            ? Collections.nCopies(leads, trained).toArray(double[][]::new)
            : online.byLead(trained, leads);
    double[] values = mean(weights);
    return new Blend(values, signals(weights, values));
  }

  private double[] mean(double[][] weights) {
    double[] sum = new double[members.get(0).values.length];
    for (int k = 0; k < members.size(); k++) {
      double[] values = members.get(k).values;
      for (int lead = 0; lead < sum.length; lead++) {
        sum[lead] +=
            weights[lead][k] * (mean == Mean.GEOMETRIC ? Math.log(values[lead]) : values[lead]);
      }
    }
    return mean == Mean.GEOMETRIC ? Arrays.stream(sum).map(Math::exp).toArray() : sum;
  }

  /**
   * Hints at the size of the blend's errors. For committees of networks that is the logarithm of
   * their deviation, as a share of the forecast: networks that disagree have met something unusual.
   * Each lead is pooled with the others, as few networks give a noisy figure.
   */
  private List<double[]> signals(double[][] weights, double[] blend) {
    if (members.get(0).variance.length == 0) {
      return List.of();
    }

    double[] spread = new double[blend.length];
    for (int k = 0; k < members.size(); k++) {
      Member member = members.get(k);
      for (int lead = 0; lead < blend.length; lead++) {
        double gap = member.values[lead] - blend[lead];
        spread[lead] += weights[lead][k] * (member.variance[lead] + gap * gap);
      }
    }
    double size =
        Double.isNaN(unit) ? Arrays.stream(blend).map(Math::abs).average().orElse(0) : unit;
    double pooled = Arrays.stream(spread).average().orElse(0);
    for (int lead = 0; lead < blend.length; lead++) {
      double deviation = Math.sqrt((2 * spread[lead] + pooled) / 3);
      spread[lead] = Math.log(LEAST_SPREAD + (size > 0 ? deviation / size : 0));
    }
    return List.of(spread);
  }
}
