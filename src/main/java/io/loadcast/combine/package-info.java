/** Blends the members of a model, and weighs them by their held-out errors. */
@NullMarked
package io.loadcast.combine;

import org.jspecify.annotations.NullMarked;
