package io.loadcast.fleet;

import io.loadcast.reconcile.GroupCalibration;
import io.loadcast.reconcile.Grouping;
import io.loadcast.state.State;

/**
 * What a fleet's zip says of the fleet as a whole.
 *
 * @param recipe how its models were fitted, and so how a new series will be
 * @param calibration of its groups and of the sum of its series, which is kept even without a total
 */
record FleetPlan(Recipe recipe, GroupCalibration calibration) {
  State state() {
    return State.joined(
        State.builder().put("recipe", recipe.state()).build(),
        recipe.grouping().state(),
        calibration.state());
  }

  static FleetPlan restore(State state) {
    return new FleetPlan(
        Recipe.restore(state.child("recipe"), Grouping.restore(state)),
        GroupCalibration.restore(state));
  }
}
