/** The CPU kernels that rest on distances: Gaussian sums and the nearest prototype. */
@NullMarked
package io.loadcast.compute.distance;

import org.jspecify.annotations.NullMarked;
