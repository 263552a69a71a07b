/** From a column of times to a grid: the order of dates, calendars, clocks and steps. */
@NullMarked
package io.loadcast.io.time;

import org.jspecify.annotations.NullMarked;
