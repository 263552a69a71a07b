/** Smoothing with a damped trend and drifting regression weights, by a robust Kalman filter. */
@NullMarked
package io.loadcast.learn.smoothing;

import org.jspecify.annotations.NullMarked;
