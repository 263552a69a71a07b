/** The tuned constants that act when a model forecasts, and that its zip therefore keeps. */
@NullMarked
package io.loadcast.tuning;

import org.jspecify.annotations.NullMarked;
