package io.loadcast.screen;

import io.loadcast.core.Internal;
import io.loadcast.core.Listener;
import io.loadcast.core.Warning;
import io.loadcast.core.Warning.Code;
import io.loadcast.series.LoadSeries;
import io.loadcast.series.Step;
import io.loadcast.series.TimeGrid;
import io.loadcast.text.Digits;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Words the findings of a {@link Screening}: where, what was done, and the way out. */
@Internal
public final class LoadMessages {
  /** A forecast reads this many seasons, so a finding among them may have moved it. */
  private static final int RECENT_SEASONS = 5;

  /** A time of day is never observed if it has no reading in so many days. */
  private static final int OBSERVED_DAYS = 28;

  private static final int MOST_NAMED = 3;

  private final Screening screening;
  private final LoadSeries series;
  private final boolean asRead;

  /** {@code asRead} is for a model that takes the readings as they stand, faults and all. */
  public LoadMessages(Screening screening, boolean asRead) {
    this.screening = screening;
    this.series = screening.given();
    this.asRead = asRead;
  }

  /** The number of steps before an origin in which a fault is worth a warning. */
  static int recentSteps(Step step) {
    return step.inDays() <= 1 ? RECENT_SEASONS * step.season() : Math.max(3, step.season());
  }

  /** For a fit: warnings of what is recent or large, and one line for the rest and the gaps. */
  public void ofTraining(Listener listener) {
    int day = Math.max(2, series.step().stepsIn(1));
    warn(one -> isRecent(one) || one.kind().isShift() || one.length() >= day, listener);
    Map<Finding.Kind, Integer> counts = new EnumMap<>(Finding.Kind.class);
    screening.findings().stream()
        .filter(one -> !one.kind().isShift())
        .forEach(one -> counts.merge(one.kind(), one.length(), Integer::sum));
    if (!counts.isEmpty() && !asRead) {
      listener.notice(
          counts.entrySet().stream()
              .map(count -> count.getValue() + " " + count.getKey())
              .collect(Collectors.joining(", ", "Readings set aside from training: ", ".")));
    }
    int missing = series.size() - series.readings();
    if (missing > 0) {
      int first =
          IntStream.range(0, series.size())
              .filter(i -> Double.isNaN(series.load(i)))
              .min()
              .orElse(0);
      listener.notice(
          "The history has gaps: %d of its %d readings are missing, the first at %s."
              .formatted(missing, series.size(), series.grid().format(first)));
    }
  }

  /** For a forecast from the end of the series. */
  public void ofForecast(int horizon, Listener listener) {
    warn(this::isRecent, listener);
    int gap = series.trailingGap();
    int unobserved = unobserved(horizon, listener);
    if (gap >= Math.max(2, series.step().stepsIn(0.25)) + unobserved && gap < series.size()) {
      listener.warning(
          new Warning(
              Code.STALE_READINGS,
              "The last reading is at %s, %d steps before the origin, so the forecast is less sure and its bands are wider. Give newer readings."
                  .formatted(series.grid().format(series.size() - 1 - gap), gap)));
    }
  }

  /** Warns of times of day that have no readings, and gives their number in a day. */
  private int unobserved(int horizon, Listener listener) {
    int day = series.step().stepsIn(1);
    List<Integer> never = new ArrayList<>();
    for (int at = series.size();
        at < series.size() + day && day > 1 && series.size() >= 3 * day;
        at++) {
      int back = 1;
      while (back <= OBSERVED_DAYS && Double.isNaN(series.load(at - back * day))) {
        back++;
      }
      if (back > OBSERVED_DAYS) {
        never.add(at);
      }
    }
    if (never.isEmpty() || never.size() == day) {
      return 0;
    }
    if (never.get(0) < series.size() + horizon) {
      listener.warning(
          new Warning(
              Code.UNOBSERVED_HOURS,
              "%d of the %d times of day, such as %s, never have a reading, so the forecast for them is a guess. Ignore those rows, or give readings for them, zeros if the load is off."
                  .formatted(
                      never.size(), day, series.grid().localTime(never.get(0)).toLocalTime())));
    }
    return never.size();
  }

  private boolean isRecent(Finding finding) {
    return finding.to() > series.size() - recentSteps(series.step());
  }

  /** One warning for each code, of its latest finding. */
  private void warn(Predicate<Finding> matters, Listener listener) {
    Map<Code, List<Finding>> byCode = new EnumMap<>(Code.class);
    for (Finding finding : screening.findings()) {
      if (matters.test(finding)) {
        finding
            .kind()
            .code()
            .ifPresent(
                code -> byCode.computeIfAbsent(code, unused -> new ArrayList<>()).add(0, finding));
      }
    }
    byCode.forEach(
        (code, found) -> {
          List<String> others =
              found.stream()
                  .skip(1)
                  .filter(other -> isRecent(other) || !isRecent(found.get(0)))
                  .map(other -> series.grid().format(other.from()))
                  .toList();
          String more =
              others.size() > MOST_NAMED
                  ? " and " + (others.size() - MOST_NAMED) + " more times."
                  : ".";
          String also =
              others.isEmpty()
                  ? ""
                  : " Likewise at "
                      + String.join(", ", others.subList(0, Math.min(MOST_NAMED, others.size())))
                      + more;
          listener.warning(new Warning(code, sentence(found.get(0)) + also));
        });
  }

  private String sentence(Finding finding) {
    TimeGrid grid = series.grid();
    String first = grid.format(finding.from());
    String when =
        finding.length() == 1
            ? (finding.kind().isShift() ? "From " : "At ") + first
            : "From " + first + " to " + grid.format(finding.to() - 1);
    return when + ", " + detail(finding) + ": " + cause(finding) + ". " + action(finding);
  }

  /** What was seen, for a table or a sentence. */
  public static String detail(Finding finding) {
    String value = Digits.text(finding.value());
    String usual = Digits.text(finding.usual());
    return switch (finding.kind()) {
      case OUTAGE -> "the load falls to " + value + " where about " + usual + " is usual";
      case SPIKE -> "the load reaches " + value + " where about " + usual + " is usual";
      case STUCK_METER -> "every reading is " + value;
      case DEAD_METER -> "the load is at or near zero";
      case LEADING_ZEROS, TRAILING_ZEROS -> "every reading is zero";
      case UNIT_CHANGE, LEVEL_SHIFT ->
          "the load is "
              + new BigDecimal(finding.ratio(), new MathContext(2))
                  .stripTrailingZeros()
                  .toPlainString()
              + " times what it was";
      case EXCLUDED -> "left out as asked";
    };
  }

  private static String cause(Finding finding) {
    return switch (finding.kind()) {
      case OUTAGE -> "an outage, a closure or a fault";
      case SPIKE -> "a spike";
      case STUCK_METER -> "a stuck meter";
      case DEAD_METER -> "a dead meter or a long outage";
      case LEADING_ZEROS -> "the meter had not begun";
      case TRAILING_ZEROS -> "an outage, a dead meter, or readings not yet published";
      case UNIT_CHANGE -> "a change of unit";
      case LEVEL_SHIFT, EXCLUDED -> "a level shift, such as a transfer between feeders";
    };
  }

  private String action(Finding finding) {
    String exclude =
        "withExcluded("
            + series.grid().format(finding.from())
            + ".."
            + series.grid().format(series.size() - 1)
            + ")";
    boolean open = finding.to() == series.size();
    if (asRead) {
      return "This model takes readings as they are. Mend them, or use Forecasters.named(auto).";
    }
    if (finding.kind() == Finding.Kind.UNIT_CHANGE) {
      return "Earlier readings are converted, and the forecast is in the new unit. Give all in one.";
    }
    if (finding.kind().isShift()) {
      return "Earlier readings are scaled to match, and the forecast stays at the new level. If it will not last, leave it out with "
          + (isRecent(finding) ? exclude : "withExcluded(A..B)")
          + ".";
    }
    if (open && screening.isIdle()) {
      return "It has lasted so long that the forecast keeps to it. If it is a fault, leave it out with "
          + exclude
          + ".";
    }
    return open
        ? "These readings are set aside, and the forecast is of the usual load. Check the meter, and forecast again on newer readings."
        : "These readings are set aside. If they are wrong, mend them at their source.";
  }
}
