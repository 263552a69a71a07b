package io.loadcast.io.read;

import io.loadcast.core.Internal;
import io.loadcast.io.column.Vocabulary;
import io.loadcast.io.format.Containers;
import io.loadcast.io.option.Option;
import io.loadcast.io.option.OptionValues;
import io.loadcast.io.table.DataTable;
import io.loadcast.io.table.Notes;
import io.loadcast.io.table.RowSource;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** Reads a file that is grouped by series in parts, each of which holds some series whole. */
@Internal
public final class FileParts implements Containers.Visitor {
  /** A part is long enough for its dates and numbers to settle, and takes some ten megabytes. */
  private static final int PART_ROWS = 200_000;

  private final Path file;
  private final Notes notes;
  private final Consumer<Readings> sink;
  private final Set<String> seen = new HashSet<>();
  private Readings part;
  private String name = "";
  private int rows;
  private boolean grouped = true;
  private boolean split;

  private FileParts(Path file, OptionValues options, Notes notes, Consumer<Readings> sink) {
    this.file = file;
    this.notes = notes;
    this.sink = sink;
    part = new Readings(options, null, notes);
  }

  /**
   * Gives the parts of a file in turn. One that shows early that it is not grouped is one part.
   *
   * @return false if it showed that only after a part had been given, and was left unfinished
   */
  public static boolean read(
      Path file, OptionValues options, Notes notes, Consumer<Readings> sink) {
    FileParts parts = new FileParts(file, options, notes, sink);
    new Containers(options.fileOptions(), notes, parts).read(file);
    if (parts.split && !parts.grouped) {
      return false;
    }
    sink.accept(parts.part.settle(file));
    return true;
  }

  @Override
  public void sheets(List<RowSource> sheets) {
    part.sheets(sheets);
  }

  @Override
  public void text(RowSource source) {
    DataTable table = part.table(source);
    Batch batch = part.batchFor(table);
    OptionValues options = part.found();
    // The tables of a zip may each hold every series, and are taken together.
    Optional<Integer> column =
        batch.choice.labels.stream()
            .limit(1)
            .filter(
                c ->
                    options.has(Option.SERIES)
                        ? !options.wanted(Option.SERIES).isEmpty()
                        : new Vocabulary(table.names().get(c)).namesSeries())
            .filter(c -> source.name().equals(file.toString()))
            .findFirst();
    column.ifPresent(c -> table.pauseBefore(row -> startsPart(row.cell(c))));
    part.read(table, batch);
    while (table.resume() && grouped) {
      split = true;
      part.nameSeriesBy(table.names().get(column.orElseThrow()));
      sink.accept(part.settle(file));
      part = new Readings(part.found(), null, notes);
      part.read(table, part.batchFor(table));
    }
  }

  private boolean startsPart(String label) {
    rows++;
    if (label.equals(name) || label.isEmpty() || !grouped) {
      return false;
    }
    name = label;
    grouped = seen.add(label);
    if (grouped ? rows < PART_ROWS : !split) {
      return false;
    }
    rows = 0;
    return true;
  }
}
