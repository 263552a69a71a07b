package io.loadcast.compute.dense;

import io.loadcast.compute.algebra.Expansion;

/** One way to form the normal equations on the CPU. It reuses its buffers from call to call. */
interface Equations {
  Expansion at(double[] weights);
}
