package io.loadcast.compute.algebra;

import io.loadcast.core.Internal;

/** A sum of squares r'r near a point: its value, J'r and J'J. */
@Internal
@SuppressWarnings("ArrayRecordComponent") // A carrier of buffers, never compared.
public record QuadraticModel(double sumOfSquares, double[] gradient, Curvature curvature) {}
