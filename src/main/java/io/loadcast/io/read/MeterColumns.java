package io.loadcast.io.read;

import io.loadcast.io.cell.NumberText;
import io.loadcast.io.column.Trend;
import io.loadcast.io.column.Vocabulary;
import io.loadcast.io.column.Vocabulary.Flow;
import io.loadcast.io.table.DataTable;
import io.loadcast.io.table.Kind;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * The columns that belong with a meter's column of import.
 *
 * @param tariffs the import under other tariffs
 * @param exports the export, under each of its tariffs
 */
record MeterColumns(List<Integer> tariffs, List<Integer> exports) {
  static final MeterColumns NONE = new MeterColumns(List.of(), List.of());

  /**
   * Looks among some columns.
   *
   * @param sums whether other tariffs are wanted, which they are not for a column that was named
   */
  static MeterColumns of(
      DataTable table, List<Vocabulary> meanings, int target, List<Integer> open, boolean sums) {
    List<Integer> numeric =
        open.stream()
            .filter(c -> table.kind(c) == Kind.NUMBER || table.kind(c) == Kind.EMPTY)
            .toList();
    Vocabulary own = meanings.get(target);
    List<Integer> tariffs =
        !sums || own.namesPower() ? List.of() : alike(meanings, target, numeric);
    // "T1 kWh" could as well be a transformer's, unless it is a running total.
    if (own.flow() != Flow.IMPORT
        && !Stream.concat(Stream.of(target), tariffs.stream())
            .allMatch(c -> isMonotonic(table.sample(c)))) {
      tariffs = List.of();
    }
    List<Integer> exports =
        numeric.stream()
            .filter(c -> meanings.get(c).flow().isOutward() && !own.flow().isOutward())
            .min(
                Comparator.comparing((Integer c) -> meanings.get(c).flow())
                    .thenComparing(c -> meanings.get(c).namesPower() != own.namesPower())
                    .thenComparing(c -> meanings.get(c).hasTariff()))
            .map(
                first ->
                    Stream.concat(Stream.of(first), alike(meanings, first, numeric).stream())
                        .toList())
            .orElse(List.of());
    return new MeterColumns(tariffs, exports);
  }

  /** The other columns whose names differ from one's only in their tariff. */
  private static List<Integer> alike(List<Vocabulary> meanings, int column, List<Integer> open) {
    Vocabulary own = meanings.get(column);
    return !own.hasTariff()
        ? List.of()
        : open.stream()
            .filter(
                c ->
                    c != column
                        && meanings.get(c).hasTariff()
                        && meanings.get(c).withoutTariff().equals(own.withoutTariff()))
            .toList();
  }

  private static boolean isMonotonic(List<String> cells) {
    NumberText text = new NumberText();
    double[] values =
        cells.stream()
            .mapToDouble(cell -> text.read(cell).isNumber() ? text.value() : Double.NaN)
            .toArray();
    return values.length > 2 && Trend.of(values.length, k -> values[k]).isOneWay();
  }
}
