package io.loadcast.compute.dense;

import io.loadcast.compute.algebra.QuadraticModel;

/** One way to form the normal equations on the CPU. It reuses its buffers from call to call. */
interface Equations {
  QuadraticModel at(double[] weights);
}
