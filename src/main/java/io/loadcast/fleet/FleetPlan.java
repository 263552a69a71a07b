package io.loadcast.fleet;

import io.loadcast.core.Internal;
import io.loadcast.reconcile.TotalBands;
import io.loadcast.state.State;

/**
 * What a fleet's zip says of the fleet as a whole.
 *
 * @param recipe how its models were fitted, and so how a new series will be
 * @param bands the calibration of the sum of its series, which is kept even without a total
 */
@Internal
public record FleetPlan(Recipe recipe, TotalBands bands) {
  State state() {
    return State.builder()
        .put("recipe", recipe.state())
        .put("total", recipe.total())
        .put("total_calibration", bands.state())
        .build();
  }

  static FleetPlan restore(State state) {
    return new FleetPlan(
        Recipe.restore(state.child("recipe"), state.text("total")),
        TotalBands.restore(state.child("total_calibration")));
  }
}
