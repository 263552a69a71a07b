package io.loadcast.io.read;

import io.loadcast.core.InputException;
import io.loadcast.io.ReadOptions.Decimal;
import io.loadcast.io.cell.Cells;
import io.loadcast.io.column.ColumnValues;
import io.loadcast.io.column.Labels;
import io.loadcast.io.column.NumberColumn;
import io.loadcast.io.column.NumberColumn.Words;
import io.loadcast.io.column.Vocabulary;
import io.loadcast.io.option.Option;
import io.loadcast.io.option.OptionValues;
import io.loadcast.io.output.CsvText;
import io.loadcast.io.table.DataTable;
import io.loadcast.io.table.Notes;
import io.loadcast.io.table.Places;
import io.loadcast.io.table.ReadLimits;
import io.loadcast.io.table.RowSource;
import io.loadcast.io.table.RowSource.Row;
import io.loadcast.io.time.RowTimes;
import io.loadcast.io.time.StampColumn;
import io.loadcast.io.time.StatedEnds;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rows of tables that have the same columns, whose dates and numbers are settled together. */
final class Batch {
  /** Columns that only {@code inspect} would show are given up beyond this many cells. */
  private static final long MOST_SPARE_CELLS = 4_000_000;

  private static final Pattern SUMMARY =
      Pattern.compile(
          "(?iU)(^|\\b)((sub|grand )?totale?s?|sum|summe|gesamt|average|avg|mean|min|max|minimum|maximum|count|جمع|итого)\\b|合計|合计|總計|总计|小計|平均");

  final ColumnChoice choice;
  final Places places = new Places();
  final Map<Integer, Labels> labels = new LinkedHashMap<>();

  final Map<Integer, Labels> attributes = new LinkedHashMap<>();
  final Map<Integer, Labels> words = new LinkedHashMap<>();
  private final StampColumn stamps;
  private final @Nullable StampColumn issues;
  private final Map<Integer, NumberColumn> used = new LinkedHashMap<>();
  private final Map<Integer, NumberColumn> spare = new LinkedHashMap<>();
  private final OptionValues options;
  private final char separator;
  private final Notes notes;
  private final @Nullable StatedEnds ends;

  /** For a column of import or export: the name that it has in each row's block of the file. */
  private final @Nullable Labels blocks;

  private String block = "";
  private int blockRepeats;
  private @Nullable Decimal decimal;

  Batch(DataTable table, ColumnChoice choice, OptionValues options, Notes notes) {
    this.options = options;
    this.choice = choice;
    this.notes = notes;
    separator = table.source().separator();
    stamps = new StampColumn(table, choice.time, options.timeOptions());
    choice.targets.forEach(
        c -> used.put(c, new NumberColumn(choice.names.get(c), c, Words.REFUSED)));
    choice
        .meter
        .tariffs()
        .forEach(c -> used.put(c, new NumberColumn(choice.names.get(c), c, Words.REFUSED)));
    if (options.isNet()) {
      choice
          .meter
          .exports()
          .forEach(c -> used.put(c, new NumberColumn(choice.names.get(c), c, Words.REFUSED)));
    }
    ends =
        choice.targets.isEmpty()
            ? null
            : StatedEnds.of(table, choice.time, options.timeOptions()).orElse(null);
    blocks =
        choice.targets.size() == 1
                && flow(choice.names.get(choice.targets.get(0))) != Vocabulary.Flow.UNKNOWN
            ? new Labels("block", true)
            : null;
    issues =
        choice.issue == null ? null : new StampColumn(table, choice.issue, options.timeOptions());
    choice.drivers.forEach(
        (c, use) -> {
          if (WordColumns.suits(table, c, use)) {
            words.put(c, new Labels(use.name(), true));
          } else {
            used.put(c, new NumberColumn(use.name(), c, choice.words(c)));
          }
        });
    choice.spare.forEach(
        c -> spare.put(c, new NumberColumn(choice.names.get(c), c, Words.REFUSED)));
    choice.attributes.forEach(c -> attributes.put(c, new Labels(choice.names.get(c), true)));
    choice.labels.forEach(
        c ->
            labels.put(
                c,
                new Labels(
                    choice.names.get(c),
                    options.has(Option.SERIES) && c.equals(choice.labels.get(0)))));
  }

  /** Takes a table's rows, and passes over the notes and totals among and below them. */
  void read(DataTable table) {
    List<NumberColumn> main =
        List.copyOf(used.values())
            .subList(
                0,
                choice.targets.isEmpty()
                    ? used.size()
                    : choice.targets.size() + choice.meter.tariffs().size());
    blockRepeats = -1;
    NumberColumn[] columns = columns();
    // Rows with a number and no time: a total if the table ends there, and otherwise a fault.
    List<Row> doubtful = new ArrayList<>();
    Row heading = null;
    Row firstSkipped = null;
    for (Row row = table.next(); row != null; row = table.next()) {
      if (stamps.read(row)) {
        if (heading != null) {
          throw new InputException(
              table.place(heading)
                  + ": another table seems to start here, with other columns. Put each table in a file of its own.");
        }
        if (!doubtful.isEmpty()) {
          doubtful.forEach(earlier -> keepFault(table, earlier));
          doubtful.clear();
        }
        table.requireFit(row);
        stamps.keep(row);
        keep(table, row, columns);
        if (!spare.isEmpty() && (long) places.size() * spare.size() > MOST_SPARE_CELLS) {
          spare.clear();
          columns = columns();
        }
        continue;
      }
      Row odd = row;
      String time = stamps.text(row);
      if (main.stream().noneMatch(column -> column.isFilled(odd))
          || SUMMARY.matcher(time + " " + row.cell(0)).find()
          || Stream.of(row.cells()).anyMatch(SummaryRows::isTotal)) {
        if (startsBlock(table, row)) {
          continue;
        }
        boolean isHeader =
            !time.isEmpty()
                && !startsWithDigit(time)
                && main.stream().allMatch(column -> column.isWorded(odd));
        heading =
            heading == null && isHeader && places.size() > 0 && !isOwnHeader(row) ? row : heading;
        firstSkipped = firstSkipped == null ? row : firstSkipped;
      } else if (doubtful.size() > 1000 || startsWithDigit(time)) {
        keepFault(table, row);
      } else {
        doubtful.add(row);
      }
    }
    firstSkipped = firstSkipped == null && !doubtful.isEmpty() ? doubtful.get(0) : firstSkipped;
    if (firstSkipped != null) {
      String text =
          Stream.of(firstSkipped.cells())
              .filter(cell -> !cell.isEmpty())
              .collect(Collectors.joining(" "));
      notes.add(
          "skipped",
          table.place(firstSkipped)
              + ": "
              + Cells.quoted(text)
              + " has no time, and is passed over as a note or a total, as are any others like it.");
    }
  }

  private static Vocabulary.Flow flow(String name) {
    return new Vocabulary(name).flow();
  }

  /** Whether the row is the header of a block of energy that flows the other way, or back. */
  private boolean startsBlock(DataTable table, Row row) {
    if (blocks == null) {
      return false;
    }
    int target = choice.targets.get(0);
    Vocabulary.Flow flow = flow(row.cell(target));
    boolean own = flow == flow(choice.names.get(target));
    if (flow == Vocabulary.Flow.UNKNOWN || (own && block.isEmpty())) {
      return false;
    }
    block = own ? choice.names.get(target) : row.cell(target);
    blockRepeats = table.repeats();
    return true;
  }

  /** The columns that may say whose reading a row is, and which way its energy flows. */
  List<Labels> labelColumns() {
    return Stream.concat(
            labels.values().stream(),
            Stream.ofNullable(blocks).filter(column -> column.texts().size() > 2))
        .toList();
  }

  private NumberColumn[] columns() {
    return Stream.concat(used.values().stream(), spare.values().stream())
        .toArray(NumberColumn[]::new);
  }

  private static boolean startsWithDigit(String text) {
    return !text.isEmpty() && Character.isDigit(text.charAt(0));
  }

  private boolean isOwnHeader(Row row) {
    return used.keySet().stream()
        .allMatch(c -> Cells.key(row.cell(c)).equals(Cells.key(choice.names.get(c))));
  }

  private void keepFault(DataTable table, Row row) {
    stamps.keepFault(row);
    keep(table, row, columns());
  }

  private void keep(DataTable table, Row row, NumberColumn[] columns) {
    if (places.size() == ReadLimits.ROWS) {
      throw ReadLimits.passed(
          table.place(row),
          ReadLimits.ROWS,
          "rows",
          "Split the series among several runs, or run on Spark.");
    }
    places.add(table.source().name(), row.line());
    for (NumberColumn column : columns) {
      column.add(row);
    }
    if (ends != null) {
      ends.add(row);
    }
    if (issues != null && issues.read(row)) {
      issues.keep(row);
    } else if (issues != null) {
      issues.keepFault(row);
    }
    if (!words.isEmpty()) {
      words.forEach((column, texts) -> texts.add(WordColumns.word(row.cell(column))));
    }
    if (blocks != null) {
      blocks.add(table.repeats() == blockRepeats ? block : choice.names.get(choice.targets.get(0)));
    }
    if (!attributes.isEmpty()) {
      attributes.forEach((column, texts) -> texts.add(CsvText.original(row.cell(column))));
    }
    if (!labels.isEmpty()) {
      labels.forEach((column, names) -> names.add(CsvText.original(row.cell(column))));
    }
  }

  /** Adds the rows' times to the others, and gives the numbers of each column that was read. */
  Map<Integer, ColumnValues> settle(RowTimes times, RowTimes issueTimes) {
    if (issues != null) {
      issues.settle(places, notes, issueTimes);
    }
    stamps.settle(places, notes, times);
    if (ends != null) {
      ends.settle(places, times);
    }
    int lead = Stream.of(columns()).mapToInt(column -> Integer.signum(column.commaLead())).sum();
    decimal = lead == 0 ? null : lead > 0 ? Decimal.COMMA : Decimal.POINT;
    Map<Integer, ColumnValues> settled = new LinkedHashMap<>();
    used.forEach(
        (index, column) -> settled.put(index, column.settle(mark(column) == Decimal.COMMA)));
    spare.forEach(
        (index, column) ->
            settled.put(
                index,
                column.settle(
                    column.showsMark() ? column.commaLead() > 0 : decimal == Decimal.COMMA)));
    return settled;
  }

  /**
   * By the user, then the column, the table, an earlier reading, and last the separator's custom.
   */
  private Decimal mark(NumberColumn column) {
    boolean yields = separator == RowSource.SHEET || options.isSaved(Option.DECIMAL);
    if (options.decimal().isPresent() && !yields) {
      return options.decimal().get();
    }
    if (column.showsMark()) {
      return column.commaLead() > 0 ? Decimal.COMMA : Decimal.POINT;
    }
    Decimal known =
        options
            .decimal()
            .filter(mark -> decimal == null || !options.isSaved(Option.DECIMAL))
            .orElse(
                decimal == null
                    ? options.choice(Option.FOUND_DECIMAL, Decimal.class).orElse(null)
                    : decimal);
    if (known != null || column.firstOpen() < 0) {
      return known == null ? Decimal.POINT : known;
    }
    String example = places.of(column.firstOpen()) + ": " + column.openExample();
    if (separator != ','
        && (column.hasOpenCommas() || separator == ';' || stamps.hasDottedDates())) {
      throw new InputException(
          example
              + " could be a fraction or thousands, and no other number settles it. Pass withDecimal(point) or withDecimal(comma).");
    }
    if (column.hasOpenCommas()) {
      notes.add(
          "thousands",
          example + " is read as thousands. If its comma is decimal, pass withDecimal(comma).");
    }
    return Decimal.POINT;
  }

  /** The decimal mark, if the numbers showed it. */
  Optional<Decimal> decimal() {
    return Optional.ofNullable(decimal);
  }
}
