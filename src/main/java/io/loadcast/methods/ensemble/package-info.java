/** Committees of networks: their sizes, their training and their forecasts. */
@NullMarked
package io.loadcast.methods.ensemble;

import org.jspecify.annotations.NullMarked;
