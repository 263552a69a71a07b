package io.loadcast.io.time;

import io.loadcast.core.Internal;
import io.loadcast.io.cell.Cells;
import io.loadcast.io.cell.Stamp;
import io.loadcast.io.cell.Stamp.Form;
import io.loadcast.io.table.DataTable;
import io.loadcast.io.table.Ints;
import io.loadcast.io.table.Notes;
import io.loadcast.io.table.Places;
import io.loadcast.io.table.RowSource.Row;
import java.time.LocalDate;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Gathers the times of a table as they are written, until the whole column can settle them. */
@Internal
public final class StampColumn {
  private static final int DAY = 86_400;

  /** Weeks that other ways of counting have. */
  private static final Pattern ODD_WEEK =
      Pattern.compile("(?:.*[^a-z])?(?:w|wk|week|kw|cw) ?(53|54|0?0)(?:\\D.*)?");

  private final TimeColumns columns;
  private final TimeOptions options;
  private final BiPredicate<String, Stamp> reader;
  private final Dates dates = new Dates();
  private final Counts counts;

  private final Stamp stamp = new Stamp();
  private final Stamp timeOfDay = new Stamp();
  private final Ints clocks = new Ints();
  private final Ints offsets = new Ints();
  private final BitSet marked = new BitSet();
  private final Map<Integer, String> faults = new HashMap<>();
  private final int serialShift;
  private String lastDate = "";
  private int latestClock;
  private boolean ranged;
  private boolean saysEnding;

  /** A column for tables like this one. */
  public StampColumn(DataTable table, TimeColumns columns, TimeOptions options) {
    this.columns = columns;
    this.options = options;

    reader = options.readerFor(table.sample(columns.column(Part.DATE)));
    counts = new Counts(table, columns);
    serialShift = table.source().serialShift();
  }

  /** Reads a row's time, and says whether it has one. {@link #keep} then adds it. */
  public boolean read(Row row) {
    String date = cell(row, Part.DATE);
    boolean apart = has(Part.CLOCK) || counts.exist();
    // Merged cells leave the date on the first row of its day, and the year on its first month.
    date = date.isEmpty() && (apart || has(Part.MONTH)) ? lastDate : date;
    if (!reader.test(date, stamp) || !stamp.hasDate() || !readDateParts(row)) {
      return false;
    }
    if (stamp.serial) {
      stamp.date(Form.DAY, LocalDate.of(stamp.year, stamp.month, stamp.day).plusDays(serialShift));
    }
    lastDate = date;
    if (has(Part.CLOCK)) {
      // A spreadsheet may keep a day of its own in a column of times.
      if (!reader.test(cell(row, Part.CLOCK), timeOfDay) || !timeOfDay.hasClock()) {
        return false;
      }
      stamp.clock = timeOfDay.clock;
      stamp.offset = Math.max(stamp.offset, timeOfDay.offset);
      stamp.ranged = timeOfDay.ranged;
      stamp.ending = timeOfDay.ending;
      stamp.marked = timeOfDay.marked;
    }
    if (has(Part.ZONE) && stamp.offset == Stamp.ABSENT) {
      stamp.offset = PartText.offsetOf(cell(row, Part.ZONE));
    }
    if (has(Part.REPEAT)) {
      stamp.marked |= Set.of("y", "yes", "true", "1").contains(Cells.plain(cell(row, Part.REPEAT)));
    }
    return !counts.exist() || counts.read(row, stamp);
  }

  private boolean readDateParts(Row row) {
    if (has(Part.WEEK)) {
      return stamp.week(stamp.year, PartText.count(cell(row, Part.WEEK)));
    }
    if (has(Part.QUARTER)) {
      return stamp.date(
          Form.QUARTER, stamp.year, 3L * PartText.count(cell(row, Part.QUARTER)) - 2, 1);
    }
    if (has(Part.MONTH)
        && !stamp.date(Form.MONTH, stamp.year, PartText.month(cell(row, Part.MONTH)), 1)) {
      return false;
    }
    if (!has(Part.DAY)) {
      return true;
    }
    int day = PartText.count(cell(row, Part.DAY));
    return stamp.form == Form.YEAR
        ? stamp.dayOfYear(stamp.year, day)
        : stamp.date(Form.DAY, stamp.year, stamp.month, day);
  }

  /** Adds the time that was last read. */
  public void keep(Row row) {
    if (stamp.marked) {
      marked.set(clocks.size());
    }
    ranged |= stamp.ranged;
    latestClock = Math.max(latestClock, stamp.clock);
    saysEnding |= stamp.ending;
    dates.add(stamp, cell(row, Part.DATE));
    counts.keep(true);
    clocks.add(stamp.clock);
    offsets.add(stamp.offset);
  }

  /** Adds a row whose time cannot be read, which will fail its series. */
  public void keepFault(Row row) {
    faults.put(clocks.size(), whyNoTime(row));
    dates.addNone();
    counts.keep(false);
    clocks.add(Stamp.ABSENT);
    offsets.add(Stamp.ABSENT);
  }

  private String whyNoTime(Row row) {
    String text = text(row);
    if (text.isEmpty()) {
      return "the row has a reading but no time. Give it one, or remove the row.";
    }
    Matcher week =
        ODD_WEEK.matcher(
            has(Part.WEEK)
                ? cell(row, Part.DATE) + " w" + PartText.count(cell(row, Part.WEEK))
                : Cells.plain(text));
    if (week.matches()) {
      return Cells.quoted(text)
          + " is no week of ISO 8601, whose weeks start on Monday, and whose week 1 holds 4 January"
          + (week.group(1).equals("53") ? ": that year has 52 weeks" : "")
          + ". If the weeks are counted in another way, give the date of each one's first day.";
    }
    return Cells.quoted(text)
        + " is not a time. Correct it, or say how times are written with withDateFormat().";
  }

  /** A row's time as it is written. */
  public String text(Row row) {
    return Stream.of(Part.values())
        .filter(part -> part != Part.ZONE && part != Part.REPEAT && has(part))
        .map(part -> cell(row, part))
        .collect(Collectors.joining(" "))
        .strip();
  }

  /** Whether dates are written like 31.01.2024, as they are where the decimal mark is a comma. */
  public boolean hasDottedDates() {
    return dates.areDotted();
  }

  private boolean has(Part part) {
    return columns.column(part) >= 0;
  }

  private String cell(Row row, Part part) {
    return row.cell(columns.column(part));
  }

  /** Settles the order of the dates and what the times label, and adds them to the others. */
  public void settle(Places places, Notes notes, RowTimes into) {
    boolean ownClocks = latestClock > 0;
    Boolean named = saysEnding ? Boolean.TRUE : columns.ending();
    Boolean said = options.ending() == null ? named : options.ending();
    boolean numbered = counts.exist() && !ownClocks;
    boolean counted = numbered && counts.settle(said, places.file(0));
    IntUnaryOperator clock = numbered ? counts::clock : clocks::get;
    IntUnaryOperator days =
        dates.settle(options, numbered || ownClocks, places, notes, faults, into);
    int size = clocks.size();
    int usualOffset = (numbered || ownClocks) ? columns.offsetInNames() : Stamp.ABSENT;
    // Where a day has a 24:00 and no 00:00, it is the ends of its intervals that are written.
    boolean closes =
        (numbered || latestClock >= DAY)
            && IntStream.range(0, size).anyMatch(i -> clock.applyAsInt(i) == DAY)
            && IntStream.range(0, size).noneMatch(i -> clock.applyAsInt(i) == 0);
    boolean starts = ranged || counts.areRanges();
    boolean ending = counted || (!starts && (said == null ? closes : said));
    if (counted) {
      notes.add("label", "Each day's intervals are numbered from midnight.");
    } else if (ending && options.ending() == null) {
      notes.add(
          "label",
          "Times are taken as the ends of their intervals. If they are starts, pass withLabel(start).");
    }
    counted |= ending && latestClock > DAY;
    for (int row = 0; row < size; row++) {
      int second = clock.applyAsInt(row);
      int offset = offsets.get(row);
      boolean ends = ending && !dates.isPeriod(row);
      if (second == Stamp.ABSENT) {
        // "Week ending" counts its own day in. Among times of day, a bare date is midnight.
        second = ends && options.ending() == null && !ownClocks ? DAY : 0;
      }
      into.add(
          days.applyAsInt(row),
          second,
          offset == Stamp.ABSENT ? usualOffset : offset,
          ends,
          counted,
          marked.get(row));
      if (!faults.isEmpty() && faults.containsKey(row)) {
        into.failLast(faults.get(row));
      }
    }
    into.readDates(columns.namesReadDates());
    into.labelIsOpen(!ending && !starts && said == null);
  }
}
