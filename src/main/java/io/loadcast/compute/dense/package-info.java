/**
 * The shape of a dense network, and the CPU kernels for its loss, gradient and normal equations.
 */
@NullMarked
package io.loadcast.compute.dense;

import org.jspecify.annotations.NullMarked;
