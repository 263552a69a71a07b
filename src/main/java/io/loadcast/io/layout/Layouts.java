package io.loadcast.io.layout;

import io.loadcast.core.InputException;
import io.loadcast.core.Internal;
import io.loadcast.io.column.Vocabulary;
import io.loadcast.io.option.Option;
import io.loadcast.io.option.OptionValues;
import io.loadcast.io.table.Notes;
import io.loadcast.io.table.RowSource;
import java.util.List;
import java.util.stream.Stream;

/** Knows a publisher's layout by its first rows, and turns it into a table. */
@Internal
public final class Layouts {
  private static final List<WeatherLayout> WEATHER =
      List.of(
          new OpenMeteo(),
          new NoaaLcd(),
          new Dwd(),
          new Knmi(),
          new EnvironmentCanada(),
          new Epw());

  private Layouts() {}

  /** The rows of a file of load. */
  public static RowSource ofLoad(RowSource source, OptionValues options, Notes notes) {
    Preview rows = new Preview(source);
    if (Nem12.isLayoutOf(rows)) {
      return new Nem12(rows).table(options, notes);
    }
    for (WeatherLayout layout : WEATHER) {
      int header = options.has(Option.TARGETS) ? -1 : layout.header(rows);
      // Someone may have put the load beside the weather.
      if (header >= 0
          && Stream.of(rows.head().get(header).cells())
              .noneMatch(name -> new Vocabulary(name).namesLoad())) {
        throw weatherAsLoad(source.name());
      }
    }
    return rows;
  }

  /** The refusal of a file that holds weather and no load. */
  public static InputException weatherAsLoad(String file) {
    return new InputException(
        file
            + " holds weather and no load. Pass it with withJoin("
            + file
            + "), beside a file of load; or name its load with withTargets().");
  }

  /** The rows of a joined file. */
  public static RowSource ofDrivers(RowSource source, JoinRequest request) {
    Preview rows = new Preview(source);
    for (WeatherLayout layout : WEATHER) {
      int header = layout.header(rows);
      if (header >= 0 && !(request.options().isOfFirstRelease() && layout.wasPlainTable())) {
        return layout.table(rows, header, request);
      }
    }
    return rows;
  }
}
