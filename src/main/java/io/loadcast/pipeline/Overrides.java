package io.loadcast.pipeline;

import io.loadcast.core.InputException;
import io.loadcast.core.Internal;
import io.loadcast.series.Period;
import io.loadcast.state.State;
import io.loadcast.text.Digits;
import io.loadcast.text.Table;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The forecaster's own judgement, which a model keeps.
 *
 * @param excluded periods that say nothing of the load to come
 * @param floor no forecast or band goes below it; NaN for none
 * @param ceiling the same above
 */
@Internal
public record Overrides(List<Period> excluded, double floor, double ceiling)
    implements Serializable {
  public static final Overrides NONE = new Overrides(List.of(), Double.NaN, Double.NaN);

  /** Refuses bounds that leave no room. */
  public Overrides {
    excluded = excluded.stream().distinct().toList();
    if (Double.isInfinite(floor) || Double.isInfinite(ceiling) || floor > ceiling) {
      throw new InputException(
          "withFloor() and withCeiling() must be finite numbers, with the floor no higher than the ceiling.");
    }
  }

  /** Only these periods, each as {@link Period#parse} reads it. */
  public static Overrides excluding(List<String> periods) {
    return new Overrides(
        periods.stream()
            .map(text -> InputException.at("withExcluded(" + text + ")", () -> Period.parse(text)))
            .toList(),
        Double.NaN,
        Double.NaN);
  }

  /** These with more periods, and with any bound that the others have. */
  public Overrides and(Overrides others) {
    return new Overrides(
        Stream.concat(excluded.stream(), others.excluded.stream()).toList(),
        Double.isNaN(others.floor) ? floor : others.floor,
        Double.isNaN(others.ceiling) ? ceiling : others.ceiling);
  }

  /** The floor in force, given the one that the data suggests. */
  public double floorOr(double usual) {
    return Double.isNaN(floor) ? Math.min(usual, highest()) : floor;
  }

  /** The ceiling, or infinity. */
  public double highest() {
    return Double.isNaN(ceiling) ? Double.POSITIVE_INFINITY : ceiling;
  }

  /** A row for each that is set. */
  public List<List<Object>> describe() {
    List<List<Object>> rows = new ArrayList<>();
    excluded.forEach(period -> rows.add(Table.row("excluded", period.toString())));
    if (!Double.isNaN(floor)) {
      rows.add(Table.row("floor", Digits.text(floor)));
    }
    if (!Double.isNaN(ceiling)) {
      rows.add(Table.row("ceiling", Digits.text(ceiling)));
    }
    return rows;
  }

  public State state() {
    return State.builder()
        .putTexts("excluded", excluded.stream().map(Period::toString).toList())
        .put("floor", floor)
        .put("ceiling", ceiling)
        .build();
  }

  /** From the state that holds them under {@code overrides}, if it has any. */
  public static Overrides within(State parent) {
    if (!parent.has("overrides")) {
      return NONE;
    }
    State state = parent.child("overrides");
    return new Overrides(
        state.texts("excluded").stream().map(Period::parse).toList(),
        state.number("floor"),
        state.number("ceiling"));
  }
}
