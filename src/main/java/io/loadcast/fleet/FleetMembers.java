package io.loadcast.fleet;

import io.loadcast.compute.Compute;
import io.loadcast.compute.Device;
import io.loadcast.io.ReadOptions;
import io.loadcast.pipeline.FittedModel;
import io.loadcast.reconcile.GroupCalibration;
import io.loadcast.store.ModelArchive;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;

/**
 * The models of a fleet, in memory or in a zip.
 *
 * @param names those of its series and of the sums that have a model; none for one unnamed series
 */
record FleetMembers(
    FleetPlan plan,
    Set<String> names,
    BiFunction<String, Compute, FittedModel> source,
    ReadOptions reading,
    Map<String, String> failures,
    Runnable closing) {
  static FleetMembers of(FleetPlan plan, Map<String, FittedModel> models, FleetRun run) {
    FittedModel any = models.values().iterator().next();
    return new FleetMembers(
        plan,
        models.keySet(),
        (name, share) -> models.getOrDefault(name, any),
        run.fleet().reading(),
        run.failures(),
        () -> {});
  }

  /** A fleet's models are read whenever they are needed, and a single or pooled one only once. */
  static FleetMembers of(ModelArchive archive) {
    Map<Compute, FittedModel> restored = new ConcurrentHashMap<>();
    boolean pooled = archive.isPooled();
    return new FleetMembers(
        archive.isFleet() || !archive.series().isEmpty()
            ? FleetPlan.restore(archive.shared())
            : new FleetPlan(Recipe.of(archive.method().name()), GroupCalibration.NONE),
        new LinkedHashSet<>(archive.series()),
        archive.isFleet()
            ? archive::model
            : (name, share) ->
                restored.computeIfAbsent(
                    pooled ? share.withDevice(Device.CPU) : share, archive::model),
        archive.reading().map(ReadOptions::restore).orElse(ReadOptions.defaults()),
        Map.of(),
        archive::close);
  }

  boolean isPooled() {
    return plan.recipe().method().isPooled();
  }

  boolean isSingle() {
    return names.isEmpty() && !isPooled();
  }
}
