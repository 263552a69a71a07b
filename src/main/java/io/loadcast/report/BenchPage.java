package io.loadcast.report;

import io.loadcast.text.Digits;
import io.loadcast.text.Table;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Benchmarks: for each workload, the devices' times against the problem's size. */
final class BenchPage {
  private BenchPage() {}

  /** Takes the tables that {@code bench} prints. */
  static Page of(List<Table> tables) {
    Page page = new Page("Benchmarks", "Devices against problem size");
    page.summary(
        "The time that each workload took on the machine that wrote this page. Lower is faster.");
    for (Table table : tables) {
      TableColumns runs = new TableColumns(table);
      if (runs.has("workload", "device", "size", "seconds")) {
        TableColumns timed = runs.sortedBy("seconds").sortedBy("size");
        List<String> devices = List.copyOf(runs.by("device").keySet());
        page.fact(
            "Devices timed",
            String.join(", ", devices.stream().filter(timed.texts("device")::contains).toList()));
        Map<String, TableColumns> workloads = timed.by("workload");
        runs.by("workload").keySet().stream()
            .filter(workloads::containsKey)
            .forEach(
                name ->
                    page.add(workload(name, Objects.requireNonNull(workloads.get(name)), devices)));
      }
    }
    tables.forEach(table -> page.add(Card.of(table)));
    return page;
  }

  private static Card workload(String name, TableColumns runs, List<String> devices) {
    double[] sizes = Values.known(runs.numbers("size")).distinct().toArray();
    boolean curves = sizes.length > 1;
    Axis axis =
        curves
            ? Axis.numbers("Rows", sizes).logarithmic()
            : Axis.names(List.of(Digits.count((long) sizes[0], "row")));
    Chart chart = new Chart(axis, "Seconds");
    Map<String, TableColumns> byDevice = runs.by("device");
    for (int k = 0; k < devices.size(); k++) {
      TableColumns its = byDevice.get(devices.get(k));
      if (its != null && curves) {
        chart
            .line(devices.get(k), Ink.nth(k), its.numbers("seconds"))
            .at(its.places("size", sizes))
            .logarithmic();
      } else if (its != null) {
        chart.bars(devices.get(k), Ink.nth(k), its.numbers("seconds"));
      }
    }
    String caption =
        (byDevice.size() == 1 ? "On " + runs.texts("device").get(0) + ". " : "")
            + (curves ? "Both scales are logarithmic." : "");
    return new Card(name, caption).half().add(chart);
  }
}
