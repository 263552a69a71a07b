package io.loadcast.learn.graph;

import org.nd4j.linalg.api.ndarray.INDArray;

/**
 * Squared distances from rows to centres, and the way back through them, for the Gaussian layers.
 *
 * @param rows a row for each example
 * @param centres a row for each centre
 */
record Distances(INDArray rows, INDArray centres) {
  /** Without the row's own square, which is common to all centres and would drown a far row's. */
  INDArray relative() {
    INDArray squares = centres.mul(centres).sum(1).reshape(1, centres.size(0));
    return rows.mmul(centres.transpose()).muli(-2).addi(squares);
  }

  INDArray squared() {
    return relative().addi(rows.mul(rows).sum(true, 1));
  }

  /** The derivative by the rows, given the one by each squared distance. */
  INDArray byRows(INDArray slope) {
    return rows.mul(slope.sum(true, 1)).subi(slope.mmul(centres)).muli(2);
  }

  /** The derivative by the centres. */
  INDArray byCentres(INDArray slope) {
    return new Distances(/* rows= */ centres, /* centres= */ rows).byRows(slope.transpose());
  }
}
