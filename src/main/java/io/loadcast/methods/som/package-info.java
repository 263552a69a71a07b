/** Days grouped by self-organising maps, with a network for each group. */
@NullMarked
package io.loadcast.methods.som;

import org.jspecify.annotations.NullMarked;
