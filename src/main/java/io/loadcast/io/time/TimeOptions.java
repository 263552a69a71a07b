package io.loadcast.io.time;

import io.loadcast.core.Internal;
import io.loadcast.io.cell.Stamp;
import io.loadcast.io.cell.TimePattern;
import io.loadcast.io.cell.TimeText;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What the user, or an earlier reading, says about times.
 *
 * @param ending whether times end their intervals; null to go by the file
 * @param dateFormat an order such as dmy, or a pattern
 * @param usualOrder the order for dates that leave it open
 */
@Internal
public record TimeOptions(
    Era era,
    @Nullable Boolean ending,
    @Nullable String dateFormat,
    @Nullable DateOrder usualOrder) {

  /** A new reader for a column that starts with these cells. It says whether a cell is a time. */
  BiPredicate<String, Stamp> readerFor(List<String> cells) {
    return reader(hasRanges(cells));
  }

  /**
   * "04:00-05:00" is a range if its would-be offset moves with the time, or is too large for one.
   */
  private boolean hasRanges(List<String> cells) {
    BiPredicate<String, Stamp> asOffsets = reader(false);
    BiPredicate<String, Stamp> asRanges = reader(true);
    Stamp stamp = new Stamp();
    Set<Integer> offsets = new HashSet<>();
    Set<Integer> lengths = new HashSet<>();
    int tooLarge = 0;
    for (String cell : cells) {
      if (cell.contains(":") && cell.lastIndexOf('-') > cell.indexOf(':')) {
        if (!asOffsets.test(cell, stamp)) {
          tooLarge += asRanges.test(cell, stamp) ? 1 : 0;
        } else if (stamp.offset != Stamp.ABSENT) {
          offsets.add(stamp.offset);
          lengths.add(Math.floorMod(-stamp.offset - stamp.clock, SeriesRows.DAY));
        }
      }
    }
    return 4 * tooLarge > cells.size()
        || (offsets.size() > 1 && lengths.size() == 1)
        || offsets.size() > 12;
  }

  private BiPredicate<String, Stamp> reader(boolean dashStartsRange) {
    TimeText text = new TimeText(era == Era.ROC, dashStartsRange);
    if (dateFormat == null || DateOrder.named(dateFormat) != null) {
      return text::read;
    }
    TimePattern pattern = new TimePattern(dateFormat);
    return (cell, stamp) ->
        pattern.read(cell, era == Era.GREGORIAN, stamp) || text.read(cell, stamp);
  }

  /** Whether a cell is a date or a time of day. */
  public Predicate<String> isTime() {
    BiPredicate<String, Stamp> reader = reader(true);
    Stamp stamp = new Stamp();
    return cell -> reader.test(cell, stamp);
  }

  /** The order of dates that the user gave, if any. */
  public @Nullable DateOrder givenOrder() {
    if (dateFormat == null) {
      return null;
    }
    DateOrder named = DateOrder.named(dateFormat);
    return named == null ? DateOrder.named(new TimePattern(dateFormat).order()) : named;
  }
}
