package io.loadcast.methods.ensemble;

import io.loadcast.compute.algebra.LowDiscrepancy;
import io.loadcast.features.InputGroup;
import java.util.Arrays;
import java.util.List;

/** How much each branch's inputs matter to a committee. */
final class Importance {
  private static final int ROWS = 500;
  private static final int MEMBERS = 4;

  private Importance() {}

  /**
   * Each branch's share of the change in the output when its inputs are swapped for those of
   * another row. The shares sum to 1, or are all 0 if the output is constant.
   */
  static double[] of(CommitteeSpec design, Committee committee) {
    double[][] rows = design.trainingSet().rows(ROWS, 0).inputs();
    List<InputGroup> groups = committee.features().groups();
    double[] change = new double[groups.size()];
    for (TrainedNetwork member : committee.members().stream().limit(MEMBERS).toList()) {
      double[] usual = member.outputs(rows);
      for (int g = 0, first = 0; g < groups.size(); first += groups.get(g++).size()) {
        double[] swapped = member.outputs(swap(rows, first, groups.get(g).size()));
        for (int row = 0; row < rows.length; row++) {
          change[g] += Math.abs(swapped[row] - usual[row]);
        }
      }
    }
    double total = Arrays.stream(change).sum();
    return Arrays.stream(change).map(part -> total > 0 ? part / total : 0).toArray();
  }

  /** Partners lie at all distances, so that no season or time of day is paired with itself. */
  private static double[][] swap(double[][] rows, int first, int count) {
    double[][] swapped = new double[rows.length][];
    for (int row = 0; row < rows.length; row++) {
      swapped[row] = rows[row].clone();
      int partner = LowDiscrepancy.golden(row + 1, rows.length);
      System.arraycopy(rows[partner], first, swapped[row], first, count);
    }
    return swapped;
  }
}
