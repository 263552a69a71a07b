package io.loadcast.learn.graph;

import io.loadcast.compute.dense.Examples;
import io.loadcast.core.InputException;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.dataset.api.MultiDataSet;

/** DL4J's data sets as the engine's rows. */
final class GraphData {
  private GraphData() {}

  /** The number of columns of each array of features. */
  static int[] widths(MultiDataSet data) {
    return widths(data.getFeatures(), "features");
  }

  /** The features side by side and the labels side by side. A label mask weighs the rows. */
  static Examples examples(MultiDataSet data) {
    Examples examples =
        Examples.of(joined(data.getFeatures(), "features"), joined(data.getLabels(), "labels"));
    INDArray[] masks = present(data.getLabelsMaskArrays()).toArray(INDArray[]::new);
    boolean byRow =
        masks.length == data.getLabels().length
            && Arrays.stream(masks)
                .allMatch(m -> m.length() == examples.rows() && m.equals(masks[0]));
    if (present(data.getFeaturesMaskArrays()).findAny().isPresent()
        || (masks.length > 0 && !byRow)) {
      throw new InputException(
          "The data has a mask that the engine cannot follow. It takes only a label mask of one"
              + " column, the same for every output, as the rows' weights.");
    }
    return byRow ? examples.weighted(masks[0].dup().data().asDouble()) : examples;
  }

  private static Stream<INDArray> present(INDArray @Nullable [] arrays) {
    return arrays == null ? Stream.empty() : Arrays.stream(arrays).filter(Objects::nonNull);
  }

  private static int[] widths(INDArray @Nullable [] arrays, String what) {
    if (arrays == null
        || arrays.length == 0
        || present(arrays).filter(a -> a.rank() == 2 && a.rows() == arrays[0].size(0)).count()
            < arrays.length) {
      throw new InputException("Give the " + what + " as matrices with a row for each example.");
    }
    return Arrays.stream(arrays).mapToInt(INDArray::columns).toArray();
  }

  private static double[][] joined(INDArray[] arrays, String what) {
    int[] widths = widths(arrays, what);
    double[][] rows = new double[arrays[0].rows()][Arrays.stream(widths).sum()];
    for (int a = 0, first = 0; a < arrays.length; first += widths[a++]) {
      // One transfer: toDoubleMatrix() makes a view and a copy for every row.
      double[] values = arrays[a].dup('c').data().asDouble();
      for (int r = 0; r < rows.length; r++) {
        System.arraycopy(values, r * widths[a], rows[r], first, widths[a]);
      }
    }
    return rows;
  }
}
