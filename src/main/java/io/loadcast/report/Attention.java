package io.loadcast.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Says which series of a fleet a reader should look at, and why. */
final class Attention {
  /** A band or an error of this many times the fleet's median stands out. */
  private static final double TIMES_THE_MEDIAN = 2.5;

  /** A band or an error below this percentage of the load is no concern, whatever the others'. */
  private static final double NEGLIGIBLE = 5;

  /** Weather moves a whole fleet, so a change counts by its distance from the median, in points. */
  private static final double UNUSUAL_CHANGE = 25;

  /** An error of this many times the naive model's is worse by more than a near tie. */
  private static final double BEHIND_NAIVE = 1.05;

  private final double usualWidth;
  private final double usualChange;
  private final double usualError;

  /** Judges each series against these. */
  Attention(List<FleetMember> series) {
    usualWidth = FleetMember.median(series, FleetPage.BAND_WIDTH);
    usualChange = FleetMember.median(series, FleetPage.CHANGE);
    usualError = FleetMember.median(series, Measure.NMAE.column());
  }

  /** Sentences, of which a sound series has none. */
  List<String> reasons(FleetMember member) {
    // A warning's first sentence says what is wrong, and its own page has the rest.
    List<String> reasons =
        member.warnings().stream()
            .map(text -> text.split("(?<=\\.) (?=[A-Z])", 2)[0])
            .collect(Collectors.toCollection(ArrayList::new));
    double change = member.figure(FleetPage.CHANGE);
    if (Math.abs(change - usualChange) > UNUSUAL_CHANGE) {
      reasons.add(
          "Its forecast is %s the same period before, and the median series's is %s."
              .formatted(compared(change), compared(usualChange)));
    }
    double width = member.figure(FleetPage.BAND_WIDTH);
    if (standsOut(width, usualWidth)) {
      reasons.add("It is uncertain: its band spans " + against(width, usualWidth));
    } else if (Double.isNaN(width)
        && member.figure(FleetPage.MEAN) > 0
        && !Double.isNaN(usualWidth)) {
      reasons.add("It has no bands.");
    }
    double error = member.figure(Measure.NMAE.column());
    if (standsOut(error, usualError)) {
      reasons.add("Its error is " + against(error, usualError));
    }
    double naive = member.figure("naive_" + Measure.NMAE.column());
    if (error > BEHIND_NAIVE * naive) {
      reasons.add(
          "The naive model does better, with an NMAE of %s against %s."
              .formatted(Words.percent(naive, 1), Words.percent(error, 1)));
    }
    double faulty = member.figure(FleetPage.FAULTY);
    if (faulty > NEGLIGIBLE) {
      reasons.add(Words.percent(faulty, 0) + " of its readings are missing or suspect.");
    }
    return reasons;
  }

  private static boolean standsOut(double figure, double usual) {
    return figure > Math.max(NEGLIGIBLE, TIMES_THE_MEDIAN * usual);
  }

  private static String against(double figure, double usual) {
    return Words.percent(figure, 0)
        + " of its load, against a median of "
        + Words.percent(usual, 0)
        + ".";
  }

  private static String compared(double change) {
    return Words.percent(Math.abs(change), 0) + (change < 0 ? " below" : " above");
  }
}
