package io.loadcast.models;

import io.loadcast.core.Internal;
import io.loadcast.features.Framing;
import io.loadcast.learn.network.Network;

/**
 * One network of a fitted model, for export.
 *
 * @param weight its share of the forecast; shares are applied to load, not to raw outputs
 * @param framing says what the network's inputs and output mean
 */
@Internal
public record NetworkPart(String name, double weight, Network network, Framing framing) {}
