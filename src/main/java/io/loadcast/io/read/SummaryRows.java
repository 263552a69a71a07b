package io.loadcast.io.read;

import io.loadcast.io.column.Labels;
import io.loadcast.io.column.Vocabulary;
import io.loadcast.io.time.RowTimes;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Finds totals that have a time, and so stand among the readings: a row whose stated interval holds
 * those of other rows, or one of a few that are labelled as totals. Either must also share its time
 * with a reading or be far too large for one, since an end may only be mistyped.
 */
final class SummaryRows {
  private static final Pattern TOTAL =
      Pattern.compile(
          "(?iU)((daily|day|weekly|monthly|month|sub|grand) ?)?(totale?s?|totaal|sum|summe|tagessumme|gesamt|合計|合计|總計|总计|小計):?");

  /** A total is over at least so many intervals, and is about so many times as large. */
  private static final int FEWEST_SUMMED = 4;

  private SummaryRows() {}

  static boolean isTotal(String cell) {
    return TOTAL.matcher(cell).matches();
  }

  static BitSet of(RowTimes times, double[] load, Collection<Labels> labels) {
    BitSet totals = spanning(times);
    labels.stream()
        .filter(column -> !new Vocabulary(column.name()).namesSeries())
        .forEach(column -> addLabelled(column, load.length, totals));
    if (totals.isEmpty()) {
      return totals;
    }
    int[] rest = IntStream.range(0, load.length).filter(row -> !totals.get(row)).toArray();
    long[] walls = IntStream.of(rest).mapToLong(times::wall).sorted().toArray();
    double mean =
        IntStream.of(rest)
            .mapToDouble(row -> Math.abs(load[row]))
            .filter(Double::isFinite)
            .average()
            .orElse(0);
    for (int row : totals.stream().toArray()) {
      int next = Arrays.binarySearch(walls, times.wall(row));
      long end =
          times.statedLength(row) == 0 ? Long.MAX_VALUE : times.wall(row) + times.statedLength(row);
      boolean overlaps =
          next >= 0
              || end == Long.MAX_VALUE
              || (-next - 1 < walls.length && walls[-next - 1] < end);
      totals.set(row, next >= 0 || (overlaps && Math.abs(load[row]) > FEWEST_SUMMED * mean));
    }
    // Where several series differ in their step, the coarse ones are no totals.
    labels.stream()
        .filter(column -> new Vocabulary(column.name()).namesSeries())
        .forEach(
            column ->
                column.groups().values().stream()
                    .filter(
                        rows -> IntStream.of(rows).filter(totals::get).count() > rows.length / 2)
                    .flatMapToInt(IntStream::of)
                    .forEach(totals::clear));
    return totals;
  }

  private static BitSet spanning(RowTimes times) {
    BitSet found = new BitSet();
    if (times.hasStatedLengths()) {
      long usual =
          IntStream.range(0, times.size())
              .map(times::statedLength)
              .sorted()
              .toArray()[times.size() / 2];
      // A clock change makes an interval look an hour longer.
      IntStream.range(0, times.size())
          .filter(row -> usual > 0 && times.statedLength(row) > FEWEST_SUMMED * usual + 3600)
          .forEach(found::set);
    }
    return found;
  }

  private static void addLabelled(Labels column, int size, BitSet totals) {
    if (column.texts().stream().anyMatch(SummaryRows::isTotal)) {
      Map<String, int[]> groups = column.groups();
      int most = groups.values().stream().mapToInt(rows -> rows.length).max().orElse(size);
      groups.forEach(
          (label, rows) ->
              IntStream.of(rows)
                  .filter(row -> isTotal(label) && FEWEST_SUMMED * rows.length < most)
                  .forEach(totals::set));
    }
  }
}
