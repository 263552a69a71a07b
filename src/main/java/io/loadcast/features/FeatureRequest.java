package io.loadcast.features;

import io.loadcast.core.Internal;
import io.loadcast.tuning.Constants;

/**
 * What a feature set is made or restored for.
 *
 * @param model the name to give in errors
 * @param horizon in steps
 */
@Internal
public record FeatureRequest(String model, int horizon, Constants constants) {}
