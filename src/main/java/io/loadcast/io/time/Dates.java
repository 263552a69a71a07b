package io.loadcast.io.time;

import io.loadcast.core.InputException;
import io.loadcast.io.cell.Cells;
import io.loadcast.io.cell.Stamp;
import io.loadcast.io.cell.Stamp.Form;
import io.loadcast.io.table.Ints;
import io.loadcast.io.table.Notes;
import io.loadcast.io.table.Places;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The dates of a column. Each different one is kept, and worked out, only once. */
final class Dates {
  /** The day of the Gregorian month on or near which every Persian month starts. */
  private static final int PERSIAN_FIRST = 21;

  private final Map<WrittenDate, Integer> indices = new HashMap<>();
  private final List<WrittenDate> distinct = new ArrayList<>();
  private final List<String> texts = new ArrayList<>();
  private final Ints firstRows = new Ints();
  private final Ints rows = new Ints();
  private int last = -1;
  private boolean dotted;

  void add(Stamp stamp, String text) {
    if (last < 0 || !distinct.get(last).matches(stamp)) {
      WrittenDate date = new WrittenDate(stamp.form, stamp.year, stamp.month, stamp.day);
      last = indices.getOrDefault(date, distinct.size());
      if (last == distinct.size()) {
        indices.put(date, last);
        distinct.add(date);
        texts.add(text);
        firstRows.add(rows.size());
        dotted |= stamp.dotted;
      }
    }
    rows.add(last);
  }

  boolean areDotted() {
    return dotted;
  }

  void addNone() {
    rows.add(-1);
  }

  boolean isPeriod(int row) {
    return rows.get(row) >= 0 && distinct.get(rows.get(row)).isPeriod();
  }

  /** Each row's day from 1970. A row whose date does not exist is added to the faults. */
  IntUnaryOperator settle(
      TimeOptions options,
      boolean intraday,
      Places places,
      Notes notes,
      Map<Integer, String> faults,
      RowTimes times) {
    refuseYearless(places);
    DateOrder order = DateOrder.YMD;
    if (distinct.stream().anyMatch(WrittenDate::isOpen)) {
      order = order(options, intraday, places);
      times.order(order);
      notes.add(
          "order " + order,
          "Dates are read with the "
              + switch (order) {
                case DMY -> "day";
                case MDY -> "month";
                case YMD -> "year";
              }
              + " first.");
      refuseHalfConverted(order, options.era(), intraday, places);
    }
    boolean persianMonths =
        options.era() == Era.PERSIAN
            && !intraday
            && distinct.stream()
                .allMatch(
                    date -> date.day() == 1 && !date.isOpen() && date.year() < Era.FIRST_YEAR);
    if (persianMonths) {
      notes.add(
          "persian",
          "Each Persian month is dated the 21st of the Gregorian month in which it starts.");
    }
    int[] ofDate = new int[distinct.size()];
    for (int i = 0; i < ofDate.length; i++) {
      ofDate[i] = order.day(distinct.get(i), options.era());
      if (persianMonths && ofDate[i] != Era.NO_DAY) {
        ofDate[i] =
            (int) LocalDate.ofEpochDay(ofDate[i]).withDayOfMonth(PERSIAN_FIRST).toEpochDay();
      }
    }
    Map<Integer, String> reasons = new HashMap<>();
    boolean allExist = IntStream.of(ofDate).noneMatch(day -> day == Era.NO_DAY);
    for (int row = 0; !allExist && row < rows.size(); row++) {
      int date = rows.get(row);
      if (date >= 0 && ofDate[date] == Era.NO_DAY) {
        DateOrder used = order;
        faults.put(row, reasons.computeIfAbsent(date, key -> whyNoDate(key, used, options.era())));
      }
    }
    return row -> rows.get(row) < 0 ? Era.NO_DAY : ofDate[rows.get(row)];
  }

  private DateOrder order(TimeOptions options, boolean intraday, Places places) {
    DateOrder given = options.givenOrder();
    if (given != null) {
      return given;
    }
    List<DateOrder> fitting = DateOrder.fitting(distinct, options.era(), intraday);
    DateOrder custom =
        options.era() != Era.GREGORIAN ? DateOrder.YMD : dotted ? DateOrder.DMY : null;
    for (DateOrder usual : Arrays.asList(options.usualOrder(), custom)) {
      if (usual != null && fitting.contains(usual)) {
        return usual;
      }
    }
    if (fitting.size() == 1) {
      return fitting.get(0);
    }
    int open = 0;
    while (fitting.get(0).day(distinct.get(open), options.era())
        == fitting.get(1).day(distinct.get(open), options.era())) {
      open++;
    }
    throw new InputException(
        about(open, places)
            + " can be read in more than one order, and the other dates do not settle it. Pass "
            + fitting.stream()
                .map(order -> "withDateFormat(" + order + ")")
                .collect(Collectors.joining(" or "))
            + ".");
  }

  /** Spreadsheets show 1 January as 1-Jan, which would pass for January 2001. */
  private void refuseYearless(Places places) {
    if (distinct.size() > 2
        && distinct.stream().allMatch(date -> date.form() == Form.SHORT_MONTH)
        && distinct.get(0).month() == distinct.get(1).month()
        && (texts.get(0).length() < "01-Jan".length()
            || distinct.stream().anyMatch(date -> date.month() != distinct.get(0).month()))) {
      throw new InputException(about(0, places) + " has no year. Save the dates with their years.");
    }
  }

  /** A spreadsheet set for the other order converts the dates that it can, and leaves the rest. */
  private void refuseHalfConverted(DateOrder order, Era era, boolean intraday, Places places) {
    List<WrittenDate> swapped =
        distinct.stream()
            .map(
                d ->
                    d.form() == Form.DAY
                        ? new WrittenDate(
                            Form.DAY, d.year(), /* month= */ d.day(), /* day= */ d.month())
                        : d)
            .toList();
    int[] asRead = order.days(distinct, era);
    int[] mended = order.days(swapped, era);
    if (mended.length == asRead.length
        && DateOrder.sequence(mended, intraday) > DateOrder.sequence(asRead, intraday) + 0.1) {
      int first = 0;
      while (swapped.get(first).equals(distinct.get(first))) {
        first++;
      }
      throw new InputException(
          about(first, places)
              + " seems to have its day and month swapped, as when a spreadsheet converts only some"
              + " dates of a column. Use the file as it was before the spreadsheet opened it.");
    }
  }

  private String about(int date, Places places) {
    return places.of(firstRows.get(date)) + ": " + Cells.quoted(texts.get(date));
  }

  private String whyNoDate(int index, DateOrder order, Era era) {
    WrittenDate date = distinct.get(index);
    String text = Cells.quoted(texts.get(index));
    if (era == Era.GREGORIAN && date.form() != Form.SHORT && date.year() < Era.FIRST_YEAR) {
      return text
          + " is in the year "
          + date.year()
          + ". Correct it, or name its calendar with withCalendar("
          + (date.year() < 1000 ? "roc)." : "persian).");
    }
    if (date.year() > Era.LAST_YEAR) {
      return text + " is in the year " + date.year() + ". Correct it.";
    }
    return date.isOpen()
        ? text
            + " is not a date in the order "
            + order
            + ". Correct it, or pass another order with withDateFormat()."
        : text + " is not a date. Correct it, or check withCalendar().";
  }
}
