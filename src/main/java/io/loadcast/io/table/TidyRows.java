package io.loadcast.io.table;

import io.loadcast.core.Cancellation;
import io.loadcast.core.Internal;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The rows that a format or a layout has been turned into. Its numbers have a decimal point, and
 * come from {@link NumberText#typed}.
 */
@Internal
public record TidyRows(
    String name, String format, Iterator<Row> rows, Optional<FixedClock> fixedClock)
    implements RowSource {
  /** A table with this header. */
  public static TidyRows of(String name, String format, List<String> header, Iterator<Row> body) {
    Iterator<Row> all =
        new Iterator<>() {
          private boolean begun;

          @Override
          public boolean hasNext() {
            return !begun || body.hasNext();
          }

          @Override
          public Row next() {
            Row row = begun ? body.next() : new Row(0, header.toArray(String[]::new));
            begun = true;
            return row;
          }
        };
    return new TidyRows(name, format, all, Optional.empty());
  }

  /** The same rows on another clock than the load's. */
  public TidyRows on(FixedClock clock) {
    return new TidyRows(name, format, rows, Optional.of(clock));
  }

  @Override
  public @Nullable Row next() {
    while (rows.hasNext()) {
      Cancellation.check();
      Row row = rows.next();
      if (row.width() > 0) {
        return row;
      }
    }
    return null;
  }

  @Override
  public char separator() {
    return SHEET;
  }
}
