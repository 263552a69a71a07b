/** The general regression neural network: a kernel-weighted mean of remembered patterns. */
@NullMarked
package io.loadcast.learn.grnn;

import org.jspecify.annotations.NullMarked;
