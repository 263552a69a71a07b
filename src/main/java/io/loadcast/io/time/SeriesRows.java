package io.loadcast.io.time;

import io.loadcast.core.InputException;
import io.loadcast.io.table.Ints;
import io.loadcast.io.table.Notes;
import io.loadcast.io.table.Places;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.function.IntToDoubleFunction;

/** The rows of one series, oldest first where the file has an order, with their written times. */
final class SeriesRows {
  static final int DAY = 86_400;

  final RowTimes times;
  final Places places;
  final int[] rows;

  /** Each time as written, in seconds from 1970 on its own clock. */
  final long[] walls;

  private final IntToDoubleFunction reading;
  private boolean allEnd;

  /**
   * Takes the rows in the file's order.
   *
   * @param reading a row's load, or NaN
   * @param ends whether to take every time as the end of its interval, whatever the file says
   */
  SeriesRows(Timeline.Source source, int[] rows, IntToDoubleFunction reading, boolean ends) {
    times = source.times();
    places = source.places();
    allEnd = ends;
    this.reading = reading;
    this.rows = rows.clone();
    walls = new long[rows.length];
    for (int i = 0; i < rows.length; i++) {
      String fault = times.fault(rows[i]);
      if (fault != null) {
        throw new InputException(places.of(rows[i]) + ": " + fault);
      }
      walls[i] = times.wall(rows[i]);
    }
    putOldestFirst();
    moveClosingMidnights(source.notes());
  }

  private void putOldestFirst() {
    int rising = 0;
    for (int i = 1; i < size(); i++) {
      rising += Long.signum(walls[i] - walls[i - 1]);
    }
    // Rows in no order at all lean a little one way by chance.
    for (int i = 0, j = size() - 1; 2 * rising < -size() / 2 && i < j; i++, j--) {
      int row = rows[i];
      rows[i] = rows[j];
      rows[j] = row;
      long wall = walls[i];
      walls[i] = walls[j];
      walls[j] = wall;
    }
  }

  /** Some meters write a day as 00:15 to 23:45 and then 00:00, all under one date. */
  private void moveClosingMidnights(Notes notes) {
    Ints closing = new Ints();
    int midnights = 0;
    for (int i = 0; i < size(); i++) {
      if (times.second(rows[i]) == 0) {
        midnights++;
        if (i >= 2 && closesItsDay(i)) {
          closing.add(i);
        }
      }
    }
    if (2 * closing.size() > midnights) {
      closing.stream().forEach(i -> walls[i] += DAY);
      allEnd |= times.labelIsOpen();
      notes.add(
          "midnight",
          place(closing.get(0))
              + ": 00:00 stands last in its day, and is taken as that day's end"
              + (allEnd ? "; so times are taken as the ends of their intervals." : "."));
    }
  }

  private boolean closesItsDay(int i) {
    long step = walls[i - 1] - walls[i - 2];
    return walls[i - 2] > walls[i]
        && step > 0
        && walls[i - 1] + step == walls[i] + DAY
        && (i + 1 == size() || times.day(rows[i + 1]) != times.day(rows[i]));
  }

  int size() {
    return rows.length;
  }

  double reading(int i) {
    return reading.applyAsDouble(rows[i]);
  }

  boolean hasReading(int i) {
    return !Double.isNaN(reading(i));
  }

  /** Whether the row may be only a placeholder for a time that never was. */
  boolean isBlank(int i) {
    return !hasReading(i) || reading(i) == 0;
  }

  boolean isEnd(int i) {
    return allEnd || times.isEnd(rows[i]);
  }

  int offset(int i) {
    return times.offset(rows[i]);
  }

  String place(int i) {
    return places.of(rows[i]);
  }

  /** A time on the wall, for a message. */
  static String text(long wall) {
    return LocalDateTime.ofEpochSecond(wall, 0, ZoneOffset.UTC).toString().replace('T', ' ');
  }

  /** The same, without the midnight of a series of days. */
  static String text(long wall, boolean intraday) {
    return intraday ? text(wall) : text(wall).replace(" 00:00", "");
  }
}
