package io.loadcast.io.time;

import io.loadcast.core.InputException;
import io.loadcast.core.Internal;
import io.loadcast.core.Listener;
import io.loadcast.io.table.DataTable;
import io.loadcast.io.table.Notes;
import io.loadcast.io.table.Places;
import io.loadcast.io.table.RowSource.Row;
import java.util.List;
import java.util.Optional;

/** A second column of times, in which each row states the end of its interval. */
@Internal
public final class StatedEnds {
  private final StampColumn ends;

  private StatedEnds(StampColumn ends) {
    this.ends = ends;
  }

  /** The table's, if it has one beside a single column of starts. */
  public static Optional<StatedEnds> of(DataTable table, TimeColumns starts, TimeOptions options) {
    return starts
        .endColumn()
        .map(
            column ->
                new StatedEnds(
                    new StampColumn(
                        table, new TimeColumns(table, List.of(column), options), options)));
  }

  public void add(Row row) {
    if (ends.read(row)) {
      ends.keep(row);
    } else {
      ends.keepFault(row);
    }
  }

  /** Gives the last of the starts their lengths. Ends that cannot be read are no reason to stop. */
  public void settle(Places places, RowTimes starts) {
    RowTimes times = new RowTimes();
    try {
      ends.settle(places, new Notes(Listener.SILENT), times);
    } catch (InputException unsettled) {
      return;
    }
    int from = starts.size() - times.size();
    for (int row = 0; row < times.size(); row++) {
      long length = times.wall(row) - starts.wall(from + row);
      boolean sound =
          times.fault(row) == null
              && length > 0
              && length <= Integer.MAX_VALUE
              && (times.order() == null || times.order() == starts.order());
      starts.stateLength(from + row, sound ? (int) length : 0);
    }
  }
}
