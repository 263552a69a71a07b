/**
 * The default model for steps longer than a day: a few members that each need little history,
 * weighed on their forecasts of its end.
 */
@NullMarked
package io.loadcast.models.longterm;

import org.jspecify.annotations.NullMarked;
