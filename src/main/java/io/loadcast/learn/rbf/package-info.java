/** The radial basis function network: Gaussian units under a linear output. */
@NullMarked
package io.loadcast.learn.rbf;

import org.jspecify.annotations.NullMarked;
