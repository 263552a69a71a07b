/**
 * Optimisers for sums of squares: Levenberg-Marquardt, conjugate gradients and gradient descent.
 */
@NullMarked
package io.loadcast.optim;

import org.jspecify.annotations.NullMarked;
