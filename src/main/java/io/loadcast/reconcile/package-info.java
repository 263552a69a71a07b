/** Makes the forecasts of a fleet add up. */
@NullMarked
package io.loadcast.reconcile;

import org.jspecify.annotations.NullMarked;
