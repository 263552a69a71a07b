package io.loadcast.io.time;

import io.loadcast.core.Internal;
import io.loadcast.io.cell.Stamp;
import io.loadcast.io.cell.TimePattern;
import io.loadcast.io.cell.TimeText;
import io.loadcast.series.Step;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What the user, or an earlier reading, says about times.
 *
 * @param ending whether times end their intervals; null to go by the file
 * @param dateFormat an order such as dmy, or a pattern
 * @param usualOrder the order for dates that leave it open
 * @param usualStep the step for a series too short to show one
 */
@Internal
public record TimeOptions(
    Era era,
    @Nullable Boolean ending,
    @Nullable String dateFormat,
    @Nullable DateOrder usualOrder,
    @Nullable Step usualStep) {

  /** A new reader of single cells, which fills the stamp and says whether the cell is a time. */
  BiPredicate<String, Stamp> reader(boolean dashStartsRange) {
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
