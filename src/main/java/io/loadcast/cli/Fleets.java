package io.loadcast.cli;

import io.loadcast.compute.Compute;
import io.loadcast.fleet.Fleet;
import io.loadcast.io.LoadData;

/** Joins the series that were read to the session that hears of them. */
final class Fleets {
  private Fleets() {}

  /** The series to work on, having named those that could not be read. */
  static Fleet of(LoadData data, Compute compute, Session session) {
    data.failures().forEach(session::failed);
    return data.isFleet()
        ? Fleet.of(data.series(), compute, session, session::failed)
        : Fleet.alone(data.single(), compute, session);
  }
}
