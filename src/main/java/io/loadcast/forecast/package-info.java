/** The contract of forecasting: a forecaster fits a model, and a model gives a forecast. */
@NullMarked
package io.loadcast.forecast;

import org.jspecify.annotations.NullMarked;
