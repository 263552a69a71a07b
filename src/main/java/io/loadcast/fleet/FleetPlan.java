package io.loadcast.fleet;

import io.loadcast.core.Internal;
import io.loadcast.state.State;
import io.loadcast.store.ModelArchive;

/**
 * What a fleet's zip says of the fleet as a whole.
 *
 * @param recipe how its models were fitted, and so how a new series will be
 * @param total the name of its total, or empty
 * @param bands the calibration of the sum of its series, which is kept even without a total
 */
@Internal
public record FleetPlan(Recipe recipe, String total, TotalBands bands) {
  /** Reads it from a fleet's zip. */
  public static FleetPlan of(ModelArchive archive) {
    State state = archive.shared();
    return new FleetPlan(
        Recipe.restore(state.child("recipe")),
        state.text("total"),
        TotalBands.restore(state.child("total_calibration")));
  }

  State state() {
    return State.builder()
        .put("recipe", recipe.state())
        .put("total", total)
        .put("total_calibration", bands.state())
        .build();
  }
}
