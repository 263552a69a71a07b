package io.loadcast.reconcile;

import io.loadcast.core.InputException;
import io.loadcast.core.Internal;
import io.loadcast.state.State;
import io.loadcast.text.Names;
import java.io.Serializable;
import java.util.List;
import java.util.Locale;

/**
 * The sums that are wanted of a fleet, and how their forecasts are made to add up.
 *
 * @param total the name of the sum of all series, or empty for none
 * @param columns those that hold each series's parents, coarse to fine
 * @param method {@code mint}, {@code bottom-up}, or empty: MinT if there are groups
 */
@Internal
public record Grouping(String total, List<String> columns, String method) implements Serializable {
  private static final String MINT = "mint";
  private static final List<String> METHODS = List.of(MINT, "bottom-up");

  public static final Grouping NONE = new Grouping("", List.of(), "");

  /** Refuses an unknown method. */
  public Grouping {
    columns = List.copyOf(columns);
    method = method.strip().toLowerCase(Locale.ROOT);
    if (!method.isEmpty() && !METHODS.contains(method)) {
      throw new InputException(
          "withReconciliation(" + method + "): no such method. " + Names.choices(method, METHODS));
    }
  }

  public Grouping withTotal(String name) {
    return new Grouping(name, columns, method);
  }

  public Grouping withColumns(List<String> others) {
    return new Grouping(total, others, method);
  }

  public Grouping withMethod(String other) {
    return new Grouping(total, columns, other);
  }

  /** This one, except where {@code given} says otherwise. */
  public Grouping overriddenBy(Grouping given) {
    return new Grouping(
        given.total.isEmpty() ? total : given.total,
        given.columns.isEmpty() ? columns : given.columns,
        given.method.isEmpty() ? method : given.method);
  }

  /** Whether any sum is wanted. */
  public boolean sums() {
    return !total.isEmpty() || !columns.isEmpty();
  }

  /** Whether the sums have forecasts of their own, which move those of the series. */
  public boolean usesMinT() {
    return sums() && (method.isEmpty() ? !columns.isEmpty() : method.equals(MINT));
  }

  /** Refuses what cannot be done with some data, which is a fleet if its series are named. */
  public void requireFit(boolean named) {
    if (!sums() && !method.isEmpty()) {
      throw new InputException(
          "withReconciliation("
              + method
              + "): there is nothing to add up. Pass withGroups() or withTotal().");
    }
    if (sums() && !named) {
      throw new InputException(
          (total.isEmpty() ? "withGroups(" + String.join(",", columns) : "withTotal(" + total)
              + "): there is only one series. Pass withSeries(COLUMN), or several withTargets() columns.");
    }
  }

  /** Its entries among what a fleet shares. */
  public State state() {
    return State.builder()
        .put("total", total)
        .putTexts("groups", columns)
        .put("reconcile", method)
        .build();
  }

  public static Grouping restore(State shared) {
    return shared.has("groups")
        ? new Grouping(shared.text("total"), shared.texts("groups"), shared.text("reconcile"))
        : NONE.withTotal(shared.text("total"));
  }
}
