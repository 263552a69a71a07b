/**
 * Ensembles of networks on framed load: what {@code parallel}, {@code mlp} and, for steps of a day
 * or less, {@code auto} are made of.
 */
@NullMarked
package io.loadcast.models.ensemble;

import org.jspecify.annotations.NullMarked;
