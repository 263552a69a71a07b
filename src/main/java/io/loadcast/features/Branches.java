package io.loadcast.features;

import io.loadcast.core.InputException;
import io.loadcast.series.Driver;
import io.loadcast.series.LoadSeries;
import io.loadcast.text.Names;
import java.util.ArrayList;
import java.util.List;

/** Matches the columns that a user's branches name to those of a series. */
final class Branches {
  private Branches() {}

  /** The same branches over drivers' exact names, {@link Input#LOAD} and {@link Input#CALENDAR}. */
  static List<Branch> resolved(List<Branch> branches, LoadSeries history) {
    return branches.stream()
        .map(
            b ->
                new Branch(
                    b.name(),
                    b.columns().stream()
                        .map(c -> source(b, c.strip(), history))
                        .distinct()
                        .toList()))
        .toList();
  }

  private static String source(Branch branch, String column, LoadSeries history) {
    List<String> names = new ArrayList<>(List.of(history.name(), Input.CALENDAR));
    for (Driver driver : history.drivers()) {
      if (driver.name().equalsIgnoreCase(column)) {
        return driver.name();
      }
      names.add(driver.name());
    }
    if (column.equalsIgnoreCase(history.name()) || column.equalsIgnoreCase(Input.LOAD)) {
      return Input.LOAD;
    }
    if (column.equalsIgnoreCase(Input.CALENDAR)) {
      return Input.CALENDAR;
    }
    throw new InputException(
        "withBranch("
            + branch.name()
            + "): "
            + history.name()
            + " has no usable column \""
            + column
            + "\". "
            + Names.choices(column, names));
  }

  /** Adds a branch for the calendar, and puts the load in the hub, unless they have a place. */
  static List<Branch> completed(List<Branch> branches) {
    List<Branch> all = new ArrayList<>(branches);
    if (branches.stream().noneMatch(branch -> branch.columns().contains(Input.LOAD))) {
      Branch hub = all.remove(all.size() - 1);
      List<String> columns = new ArrayList<>(hub.columns());
      columns.add(Input.LOAD);
      all.add(new Branch(hub.name(), columns));
    }
    if (branches.stream().noneMatch(branch -> branch.columns().contains(Input.CALENDAR))) {
      all.add(all.size() - 1, new Branch(Input.CALENDAR, List.of(Input.CALENDAR)));
    }
    return all;
  }

  /** The drivers, if there are any, and the load. */
  static List<Branch> usual(List<String> drivers) {
    Branch load = new Branch(Input.LOAD, List.of(Input.LOAD));
    return drivers.isEmpty() ? List.of(load) : List.of(new Branch("weather", drivers), load);
  }
}
