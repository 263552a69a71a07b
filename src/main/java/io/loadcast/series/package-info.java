/** Load on a time grid, with its drivers and working calendar. */
@NullMarked
package io.loadcast.series;

import org.jspecify.annotations.NullMarked;
