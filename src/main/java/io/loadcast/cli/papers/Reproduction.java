package io.loadcast.cli.papers;

import io.loadcast.core.Internal;
import io.loadcast.text.Table;
import java.util.List;

/** One published table with our figures, and a line on each difference between them. */
@Internal
public record Reproduction(Table table, List<String> notes) {
  /** The notes of several, as a table of their own. */
  public static Table notesOf(List<Reproduction> all) {
    return new Table(
        "notes",
        "Differences",
        List.of("table", "note"),
        all.stream()
            .flatMap(one -> one.notes.stream().map(note -> Table.row(one.table.id(), note)))
            .toList());
  }

  /** To the decimals that the papers print, so that equal figures look equal. */
  static double rounded(double value, int decimals) {
    double scale = Math.pow(10, decimals);
    return Math.round(value * scale) / scale;
  }
}
