package io.loadcast.io.read;

import io.loadcast.core.Internal;
import io.loadcast.io.cell.Cells;
import io.loadcast.io.column.Labels;
import io.loadcast.io.column.Vocabulary;
import io.loadcast.io.column.Vocabulary.Flow;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A column whose labels say of each row whether it is import or export, and under which tariff. */
@Internal
public final class FlowColumn {
  /** No meter has more registers. */
  private static final int MOST_LABELS = 32;

  private final Labels labels;
  private final List<Flow> flows;

  private FlowColumn(Labels labels, List<Flow> flows) {
    this.labels = labels;
    this.flows = flows;
  }

  /** The column as such, if it has several labels, each a flow, and its imports are one meter's. */
  static Optional<FlowColumn> of(Labels labels) {
    List<String> texts = labels.texts();
    if (texts.size() < 3
        || texts.size() > MOST_LABELS
        || Cells.key(labels.name()).equals("series")) {
      return Optional.empty();
    }
    List<Vocabulary> meanings = texts.stream().map(Vocabulary::new).toList();
    List<Flow> flows = meanings.stream().map(Vocabulary::flow).toList();
    long meters =
        meanings.stream()
            .filter(each -> each.flow() == Flow.IMPORT)
            .map(Vocabulary::withoutTariff)
            .distinct()
            .count();
    return flows.lastIndexOf(Flow.UNKNOWN) == 0 && meters == 1
        ? Optional.of(new FlowColumn(labels, flows))
        : Optional.empty();
  }

  public Labels labels() {
    return labels;
  }

  /** A row without a label, as from a file that has no such column, is import. */
  private Flow flow(int row) {
    return labels.id(row) == 0 ? Flow.IMPORT : flows.get(labels.id(row));
  }

  /** Those of these rows that are import, or export, for each label. */
  public List<int[]> split(int[] rows, boolean outward) {
    Flow out = flows.contains(Flow.EXPORT) ? Flow.EXPORT : Flow.GENERATION;
    return IntStream.range(0, flows.size())
        .mapToObj(
            id ->
                IntStream.of(rows)
                    .filter(
                        row -> labels.id(row) == id && flow(row) == (outward ? out : Flow.IMPORT))
                    .toArray())
        .filter(some -> some.length > 0)
        .toList();
  }
}
