/** Turns held-out and recent errors into bands. */
@NullMarked
package io.loadcast.calibrate;

import org.jspecify.annotations.NullMarked;
