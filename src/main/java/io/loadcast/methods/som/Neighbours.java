package io.loadcast.methods.som;

import io.loadcast.compute.algebra.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Which groups are alike, by the mean of their days as the maps saw them. */
final class Neighbours {
  private final double[][] centres;

  Neighbours(PeakDays days, CalendarGroups groups) {
    centres = new double[groups.count()][days.points()[0].length];
    int[] sizes = new int[centres.length];
    for (int day = 0; day < days.size(); day++) {
      int group = groups.of(days.kinds().get(day), days.dates().get(day));
      double[] centre = centres[group];
      double[] point = days.points()[day];
      int size = ++sizes[group];
      Arrays.setAll(centre, k -> centre[k] + (point[k] - centre[k]) / size);
    }
  }

  /** A group's rows, then those of whole groups from the nearest, until there are enough. */
  int[] rows(int group, int[] groupOfRow, int fewest) {
    int[] sizes = new int[centres.length];
    Arrays.stream(groupOfRow).forEach(g -> sizes[g]++);
    boolean[] taken = new boolean[centres.length];
    int count = 0;
    for (int next : nearestFirst(group)) {
      taken[next] = count < fewest;
      count += sizes[next];
    }
    return IntStream.range(0, groupOfRow.length).filter(row -> taken[groupOfRow[row]]).toArray();
  }

  private int[] nearestFirst(int group) {
    return IntStream.range(0, centres.length)
        .boxed()
        .sorted(
            Comparator.comparingDouble(
                g -> g == group ? -1 : Vectors.squaredDistance(centres[g], centres[group])))
        .mapToInt(Integer::intValue)
        .toArray();
  }
}
