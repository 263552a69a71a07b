package io.loadcast.screen;

import io.loadcast.core.Internal;
import io.loadcast.screen.Finding.Kind;
import io.loadcast.series.LoadSeries;
import io.loadcast.series.Period;
import io.loadcast.series.Quantiles;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads a series from its start, and judges each reading by those accepted before it.
 *
 * <p>{@link #upTo} depends on no later reading, so it serves every origin of a backtest. Verdicts
 * that later readings cannot change are kept from one call to the next, and the rest are made
 * afresh. It is not safe to share between threads.
 */
@Internal
public final class LoadScreen {

  /** Tolerances are learned again after so many seasons, or twice that once they have settled. */
  private static final int RELEARN_SEASONS = 2;

  /** A new level is followed after a day, and at least so many readings. */
  private static final int FEWEST_SHIFTED = 3;

  /** It has lasted after so many days. One that ends sooner was a dip, and is set aside. */
  private static final int LASTING_DAYS = 21;

  /** A smaller factor is left for the models to follow. */
  private static final double LEAST_SHIFT = 1.15;

  /** What happened on so many other days of the last four weeks is a habit, not a fault. */
  private static final int HABIT_DAYS = 3;

  /** No habit is more than this many times the highest load. */
  private static final double MOST_HABIT = 50;

  /** A closed building draws at least this share of what it does on other nights. */
  private static final double BASE_LOAD = 0.7;

  private final LoadSeries series;
  private final List<Finding> excluded;
  private final double[] raw;
  private final SoundPast past;
  private final Onsets onsets;
  private final List<Finding> findings = new ArrayList<>();
  private Position settled = new Position();
  private int written;

  /** How far a scan has come, and what it knows there. */
  private static final class Position {
    private int index;
    private int start;
    private int relearn;
    private int found;
    private double factor = 1;
    private double high;
    private boolean idle;
    private @Nullable Tolerances usual;

    Position copy() {
      Position copy = new Position();
      copy.index = index;
      copy.start = start;
      copy.relearn = relearn;
      copy.found = found;
      copy.factor = factor;
      copy.high = high;
      copy.usual = usual;
      return copy;
    }
  }

  /** The periods are set aside unseen. */
  public LoadScreen(LoadSeries series, List<Period> periods) {
    this.series = series;
    this.excluded = Finding.excluded(periods, series);
    this.raw = Period.blanked(periods, series).loads();
    this.past = new SoundPast(series);
    this.onsets = new Onsets(series, past);
  }

  /** The verdicts on a whole series. */
  public static Screening of(LoadSeries series, List<Period> periods) {
    return new LoadScreen(series, periods).upTo(series.size());
  }

  /** The verdicts on the first {@code end} intervals. Each call must go as far as the last did. */
  public Screening upTo(int end) {
    past.forget(settled.index, Math.max(settled.index, written));
    findings.subList(settled.found, findings.size()).clear();
    written = end;
    Position at = settled.copy();
    boolean certain = at.usual != null || warmUp(at, end);
    while (at.index < end) {
      Tolerances usual = tolerances(at);
      int next = at.index + 1;
      boolean plain = next < end && raw[next] != raw[at.index] && !Double.isNaN(raw[at.index]);
      int sign =
          Double.isNaN(raw[at.index])
              ? 0
              : onsets.at(at.index, value(at, at.index), usual, at.high);
      if (plain && sign == 0) {
        accept(at, next);
        continue;
      }
      at.found = findings.size();
      settled = certain ? at.copy() : settled;
      certain &= step(at, usual, sign, end) <= end;
    }
    List<Finding> all = new ArrayList<>(findings);
    excluded.stream()
        .filter(period -> period.from() < end)
        .forEach(p -> all.add(new Finding(p.kind(), p.from(), Math.min(end, p.to()), 0, 0)));
    return new Screening(series.head(end), past.copy(end), at.factor, all, at.idle);
  }

  /** Skips leading zeros, and learns the first tolerances. False if more data could change them. */
  private boolean warmUp(Position at, int end) {
    WarmUp opening = WarmUp.of(raw, end, past);
    if (opening.start() > opening.first()) {
      findings.add(
          new Finding(
              Kind.LEADING_ZEROS, opening.first(), opening.start(), 0, raw[opening.start()]));
    }
    at.index = opening.start();
    at.start = opening.start();
    at.usual = opening.usual();
    at.high = opening.high();
    at.relearn = opening.until();
    if (!opening.judges()) {
      accept(at, end);
    }
    return opening.until() <= end;
  }

  private Tolerances tolerances(Position at) {
    Tolerances usual = at.usual;
    if (usual == null || at.index >= at.relearn) {
      Tolerances learned = Tolerances.of(past, at.start, at.index);
      // After a long gap there is nothing new to learn from.
      usual = usual == null || !Double.isNaN(learned.level() + learned.noise()) ? learned : usual;
      at.usual = usual;
      at.relearn =
          at.index
              + RELEARN_SEASONS
                  * Math.max(past.season, WarmUp.FEWEST_READINGS)
                  * (at.index - at.start > past.year / 4 ? 2 : 1);
    }
    return usual;
  }

  /** Judges a gap, a run or an excursion, and gives the number of readings that settles it. */
  private int step(Position at, Tolerances usual, int sign, int end) {
    int from = at.index;
    if (Double.isNaN(raw[from])) {
      at.index++;
      return at.index;
    }
    int to = from + 1;
    while (to < end && raw[to] == raw[from]) {
      to++;
    }
    boolean stuck = isStuck(from, to, usual);
    if (sign != 0
        && !(stuck && raw[from] != 0 && sign < 0 && Math.abs(value(at, from)) > usual.low())) {
      return Math.max(to + 1, excursion(at, usual, sign, end));
    }
    if (stuck) {
      // The first reading of the run may have been a true one.
      accept(at, raw[from] == 0 ? from : from + 1);
      Kind zero = to == end ? Kind.TRAILING_ZEROS : Kind.DEAD_METER;
      setAside(
          at,
          new Finding(
              raw[from] == 0 ? zero : Kind.STUCK_METER,
              at.index,
              to,
              raw[from],
              usual.level() * at.factor),
          end);
    } else {
      accept(at, to);
    }
    return to + 1;
  }

  /** A value at which the load has rested before, such as a limit or a standby, may last longer. */
  private boolean isStuck(int from, int to, Tolerances usual) {
    if (to - from <= usual.repeats() || !(usual.noise() > 0 || usual.high() > usual.low())) {
      return false;
    }
    // Zeros that were set aside are no precedent.
    int rested =
        Tolerances.longestRun(
            Math.max(0, from - past.year),
            from,
            i -> raw[i] == raw[from] && (raw[i] != 0 || !Double.isNaN(past.at(i))));
    return rested < 2
        || rested > past.season
        || to - from > Math.max(past.day, Tolerances.RUN_MULTIPLE * rested);
  }

  private int excursion(Position at, Tolerances usual, int sign, int end) {
    int from = at.index;
    int lasting =
        past.fine ? LASTING_DAYS * past.day : Math.max(FEWEST_SHIFTED + 1, past.season / 2);
    double level = usual.level() > 0 ? usual.level() : at.high;
    Excursion away =
        new Excursion(past, i -> value(at, i), level, from, sign, Math.min(end, from + lasting));
    boolean brief = away.to() - from < Math.max(past.day, past.fine ? FEWEST_SHIFTED : 2);
    double ratio = away.hasEnded() || brief ? Double.NaN : away.steadyRatio();
    if (!Double.isNaN(ratio)) {
      shift(at, away, ratio);
    } else if (away.isNearZero() && sign < 0 && !brief) {
      return dead(at, usual, away, end);
    } else if (isReal(at, away, usual)
        || (brief ? isHabit(at, away, usual) : !away.hasEnded() && !isWild(at, away))) {
      accept(at, away.to());
    } else {
      int worst = away.worst();
      boolean unpublished =
          away.to() == end && Quantiles.of(from, end, i -> Math.abs(raw[i])).at(1) == 0;
      Kind fall = unpublished ? Kind.TRAILING_ZEROS : Kind.OUTAGE;
      Kind kind = sign > 0 || value(at, worst) < -at.high ? Kind.SPIKE : fall;
      findings.add(
          new Finding(kind, from, away.to(), raw[worst], away.expected(worst) * at.factor));
      at.index = away.to();
    }
    return away.hasEnded() ? away.seen() : from + lasting;
  }

  /** A building that closes falls to its base load, and no further. Panels export by day. */
  private boolean isReal(Position at, Excursion away, Tolerances usual) {
    int worst = away.worst();
    double lowest = value(at, worst);
    return away.sign < 0
        && lowest > -Onsets.EXTREME * at.high
        && (onsets.isReal(worst, lowest)
            || (usual.low() > 0
                && usual.low() < usual.level() / 2
                && lowest > BASE_LOAD * usual.low())
            || (past.day == 1 && lowest > away.expected(worst) / 2));
  }

  /** Far above anything seen, and still not for long enough to be the load. */
  private boolean isWild(Position at, Excursion away) {
    return Math.abs(value(at, away.worst())) > MOST_HABIT * at.high
        && away.to() - away.from <= past.season;
  }

  private void shift(Position at, Excursion away, double ratio) {
    if (Math.max(ratio, 1 / ratio) >= LEAST_SHIFT) {
      double tens = Math.log10(ratio);
      double before = away.expected(away.from) * at.factor;
      Kind kind = tens == Math.rint(tens) ? Kind.UNIT_CHANGE : Kind.LEVEL_SHIFT;
      double usual = before == 0 ? at.factor : before;
      findings.add(new Finding(kind, away.from, away.from + 1, usual * ratio, usual));
      at.factor *= ratio;
    }
    accept(at, away.from + 1);
  }

  /** A meter that reads nothing is dead until it reads something, however long that takes. */
  private int dead(Position at, Tolerances usual, Excursion away, int end) {
    int to = away.to();
    while (!away.hasEnded() && to < end && !(Math.abs(value(at, to)) > usual.level() / 10)) {
      to++;
    }
    double largest = Quantiles.of(away.from, to, i -> Math.abs(raw[i])).at(1);
    Kind kind = to == end && largest == 0 ? Kind.TRAILING_ZEROS : Kind.DEAD_METER;
    setAside(at, new Finding(kind, away.from, to, raw[away.from], usual.level() * at.factor), end);
    return Math.max(away.seen(), to + 1);
  }

  /** A flat stretch that is still going on after a week is believed: the site has closed, say. */
  private void setAside(Position at, Finding finding, int end) {
    findings.add(finding);
    at.index = finding.to();
    at.idle =
        finding.to() == end && finding.length() > (past.fine ? past.season : FEWEST_SHIFTED - 1);
  }

  /** Whether the load went as far on other days: new equipment, or a new way to run it. */
  private boolean isHabit(Position at, Excursion away, Tolerances usual) {
    int worst = away.worst();
    double size = Math.abs(value(at, worst));
    double most = usual.isSpiky() ? MOST_HABIT : Onsets.EXTREME;
    if (past.day == 1 || size > most * at.high || (away.sign < 0 && raw[worst] == 0)) {
      return false;
    }
    int days = 0;
    int span = usual.isSpiky() ? past.year : 4 * past.season;
    for (Finding earlier : findings) {
      days +=
          earlier.from() > away.from - span
                  && earlier.to() < away.from - past.day / 2
                  && earlier.kind() == (away.sign > 0 ? Kind.SPIKE : Kind.OUTAGE)
                  && Math.abs(earlier.value() - raw[worst])
                      < Math.abs(raw[worst] - earlier.usual()) / 3
                  && (away.sign > 0 || isSameTime(earlier.from(), away.from))
              ? 1
              : 0;
    }
    return days >= (usual.isSpiky() ? 1 : HABIT_DAYS);
  }

  private boolean isSameTime(int one, int other) {
    int apart = Math.floorMod(one - other, past.day);
    return Math.min(apart, past.day - apart) <= past.hour;
  }

  private double value(Position at, int index) {
    return raw[index] / at.factor;
  }

  private void accept(Position at, int to) {
    for (; at.index < to; at.index++) {
      double value = value(at, at.index);
      past.put(at.index, value);
      at.high = Math.abs(value) > at.high ? Math.abs(value) : at.high;
    }
  }
}
