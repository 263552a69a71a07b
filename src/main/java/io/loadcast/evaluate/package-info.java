/** Backtests, error metrics and the calibration of bands. */
@NullMarked
package io.loadcast.evaluate;

import org.jspecify.annotations.NullMarked;
