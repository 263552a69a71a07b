package io.loadcast.methods.som;

import io.loadcast.compute.Compute;
import io.loadcast.learn.som.Clusters;
import io.loadcast.learn.som.Som;
import io.loadcast.state.State;
import io.loadcast.text.Table;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Two stages of self-organising maps over {@link PeakDays}. The first sees peak and temperature,
 * and the second splits each of its clusters by peak alone. Davies-Bouldin sizes both.
 *
 * @param labels each day's cluster after both stages, from 0
 */
record DayMaps(int[] labels, Trials trials) {
  private static final List<Som.Grid> SPLITS =
      List.of(new Som.Grid(1, 2), new Som.Grid(1, 3), new Som.Grid(1, 4));

  /** The index of one bell curve cut in two. A split that does no better has found nothing. */
  private static final double BELL = 0.605;

  /** Fewer days than this to a cluster make any map look tight. */
  private static final int DAYS_PER_UNIT = 10;

  /** The first stage's grids, each with its Davies-Bouldin index. */
  record Trials(List<String> grids, double[] indices) {
    Table table() {
      double least = Arrays.stream(indices).min().orElse(0);
      int chosen = Arrays.stream(indices).boxed().toList().indexOf(least);
      return new Table(
          "som_maps",
          "Davies-Bouldin index by the first map's size",
          List.of("map", "davies_bouldin", "chosen"),
          IntStream.range(0, indices.length)
              .mapToObj(i -> Table.row(grids.get(i), indices[i], i == chosen))
              .toList());
    }

    State state() {
      return State.builder().putTexts("grids", grids).put("davies_bouldin", indices).build();
    }

    static Trials restore(State state) {
      List<String> grids = state.texts("grids");
      return new Trials(grids, state.vector("davies_bouldin", grids.size()));
    }
  }

  /** Every day in one cluster, so that the day types alone divide them. */
  static DayMaps none(PeakDays days) {
    return new DayMaps(new int[days.size()], new Trials(List.of(), new double[0]));
  }

  static DayMaps of(PeakDays days, long seed, Compute compute) {
    List<Clusters> tried = tryEach(days.points(), Clusters.PAPERS_GRIDS, seed, compute);
    if (tried.isEmpty()) {
      return none(days);
    }
    Clusters first = Clusters.best(tried);
    int[] labels = new int[days.size()];
    int next = 0;
    for (int cluster = 0; cluster < first.count(); cluster++) {
      int[] members = first.members(cluster);
      double[][] peaks =
          Arrays.stream(members)
              .mapToObj(day -> new double[] {days.points()[day][0]})
              .toArray(double[][]::new);
      List<Clusters> splits =
          tryEach(peaks, SPLITS, seed, compute).stream()
              .filter(split -> split.daviesBouldin() < BELL)
              .toList();
      Clusters second = splits.isEmpty() ? null : Clusters.best(splits);
      for (int m = 0; m < members.length; m++) {
        labels[members[m]] = next + (second == null ? 0 : second.label(m));
      }
      next += second == null ? 1 : second.count();
    }
    return new DayMaps(
        labels,
        new Trials(
            tried.stream().map(clusters -> clusters.grid().toString()).toList(),
            tried.stream().mapToDouble(Clusters::daviesBouldin).toArray()));
  }

  /** The maps that the rows are enough for, and that divide them at all. */
  private static List<Clusters> tryEach(
      double[][] rows, List<Som.Grid> grids, long seed, Compute compute) {
    List<Som.Grid> usable =
        grids.stream().filter(grid -> grid.units() * DAYS_PER_UNIT <= rows.length).toList();
    return Clusters.tryEach(rows, usable, seed, compute).stream()
        .filter(clusters -> Double.isFinite(clusters.daviesBouldin()))
        .toList();
  }
}
