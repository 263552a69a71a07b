package io.loadcast.io.time;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/** The periods of bills, or of a meter that is read by hand: weeks or months of uneven length. */
final class Bills {
  private static final int SHORTEST_DAYS = 5;

  /** A period this many times the usual may lack a bill. */
  private static final double LONG = 1.5;

  private final int count;
  private final IntToDoubleFunction amount;
  private final IntToLongFunction statedDays;
  private final long usualDays;
  private final double usualAmount;

  /** Whether a stated end is the period's last day, and not the first of the next. */
  private final boolean inclusive;

  /**
   * Bills on sorted, distinct days.
   *
   * @param statedDays the days from a bill's start to the end that it states, or 0
   */
  Bills(long[] days, IntToDoubleFunction amount, IntToLongFunction statedDays) {
    this.amount = amount;
    this.statedDays = statedDays;
    count = days.length;
    usualDays = medianSpacing(days);
    usualAmount = IntStream.range(0, count).mapToDouble(amount).sorted().toArray()[count / 2];
    inclusive = days[1] - days[0] == statedDays.applyAsLong(0) + 1;
  }

  /** Whether days that are on no one step are far enough apart, and uneven throughout. */
  static boolean areShownBy(long[] days) {
    long usual = medianSpacing(days);
    long alike = Arrays.stream(Cadence.spacings(days)).filter(spacing -> spacing == usual).count();
    return usual >= SHORTEST_DAYS && (usual >= 28 || 4 * alike < 3L * days.length);
  }

  private static long medianSpacing(long[] days) {
    return Arrays.stream(Cadence.spacings(days)).sorted().toArray()[(days.length - 1) / 2];
  }

  /**
   * The days that a bill covers, given those to its neighbour or 0 if it has none. It covers a long
   * wait only if its amount is large to match.
   */
  long length(int bill, long spacing) {
    if (bill >= count) {
      return usualDays;
    }
    long stated = statedDays.applyAsLong(bill);
    if (stated > 0) {
      return Math.min(stated + (inclusive ? 1 : 0), spacing == 0 ? Long.MAX_VALUE : spacing);
    }
    boolean covers =
        spacing < LONG * usualDays
            || amount.applyAsDouble(bill) > usualAmount * Math.sqrt((double) spacing / usualDays);
    return spacing > 0 && covers ? spacing : usualDays;
  }

  int usualDays() {
    return (int) usualDays;
  }

  /** A step to spread them over. */
  String resampledStep() {
    return usualDays < 20 ? "1w" : usualDays < 80 ? "1mo" : usualDays < 300 ? "1q" : "1y";
  }
}
