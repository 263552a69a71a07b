package io.loadcast.io.read;

import io.loadcast.core.Internal;
import io.loadcast.io.cell.Cells;
import io.loadcast.io.column.ColumnValues;
import io.loadcast.io.column.Labels;
import io.loadcast.io.column.Vocabulary;
import io.loadcast.io.option.Option;
import io.loadcast.io.option.OptionValues;
import io.loadcast.io.time.RowTimes;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What the columns of labels say of the rows: whose they are, which are export, which are totals.
 */
@Internal
public final class RowGroups {
  private final List<Labels> labels;
  private final RowTimes times;
  private final OptionValues options;
  private final BitSet totals;
  private final @Nullable FlowColumn flows;

  /**
   * Looks at all the rows.
   *
   * @param load null for a file of drivers
   */
  RowGroups(
      Collection<Labels> labels,
      RowTimes times,
      @Nullable ColumnValues load,
      OptionValues options) {
    this.labels = List.copyOf(labels);
    this.times = times;
    this.options = options;
    totals = load == null ? new BitSet() : SummaryRows.of(times, load.numbers(), labels);
    // A model of the first release was trained on a fleet of import and export, if on either.
    flows =
        load == null || (options.isOfFirstRelease() && options.has(Option.SERIES))
            ? null
            : labels.stream()
                .filter(column -> !isAsked(column))
                .flatMap(column -> FlowColumn.of(column).stream())
                .findFirst()
                .orElse(null);
  }

  private boolean isAsked(Labels column) {
    return !options.wanted(Option.SERIES).among(List.of(column.name())).isEmpty();
  }

  /** The first row that is a total of others. */
  OptionalInt firstTotal() {
    return totals.stream().findFirst();
  }

  /** The column that tells import from export, if rows are of both. */
  public Optional<FlowColumn> flows() {
    return Optional.ofNullable(flows);
  }

  /** Every row but the totals. */
  public int[] allRows() {
    return withoutTotals(IntStream.range(0, times.size()).toArray());
  }

  /** The rows of each name in a column, but for the totals. */
  public Map<String, int[]> of(Labels column) {
    Map<String, int[]> groups = column.groups();
    groups.replaceAll((name, rows) -> withoutTotals(rows));
    groups.values().removeIf(rows -> rows.length == 0);
    return groups;
  }

  private int[] withoutTotals(int[] rows) {
    return totals.isEmpty() ? rows : IntStream.of(rows).filter(row -> !totals.get(row)).toArray();
  }

  /**
   * The column that names series: the one asked for, one whose name says so and that has several
   * names, or one that explains why most times come more than once.
   */
  public Optional<Labels> seriesColumn() {
    if (options.has(Option.SERIES) && options.wanted(Option.SERIES).isEmpty()) {
      return Optional.empty();
    }
    Optional<Labels> asked = labels.stream().filter(this::isAsked).findFirst();
    if (asked.isPresent()) {
      return asked;
    }
    List<Labels> possible =
        labels.stream()
            .filter(
                column ->
                    column.mayNameSeries() && (flows == null || !column.equals(flows.labels())))
            .toList();
    if (possible.size() == 1 && new Vocabulary(possible.get(0).name()).namesSeries()) {
      return Optional.of(possible.get(0));
    }
    int repeats = possible.isEmpty() ? 0 : repeats(allRows());
    Optional<Labels> explaining =
        possible.stream()
            .filter(
                column ->
                    repeats
                        > times.size() / (flows == null ? 10 : 10 * flows.labels().texts().size()))
            .filter(
                column ->
                    of(column).values().stream().mapToInt(this::repeats).sum() <= repeats / 20)
            .findFirst();
    return explaining.or(
        () ->
            possible.stream()
                .filter(column -> new Vocabulary(column.name()).namesSeries())
                .findFirst());
  }

  /** Import and export at one time are no repeat. */
  private int repeats(int[] rows) {
    FlowColumn directions = flows;
    return directions == null
        ? times.repeats(rows)
        : directions.split(rows, false).stream().mapToInt(times::repeats).sum();
  }

  /** The column of labels that has this name, if there is one. */
  public Optional<Labels> named(String name) {
    return labels.stream()
        .filter(column -> Cells.key(column.name()).equals(Cells.key(name)))
        .findFirst();
  }
}
