package io.loadcast.fleet;

import io.loadcast.compute.Compute;
import io.loadcast.core.InputException;
import io.loadcast.core.Internal;
import io.loadcast.core.Listener;
import io.loadcast.evaluate.HeldNotices;
import io.loadcast.models.FittedModel;
import io.loadcast.series.LoadSeries;
import io.loadcast.state.State;
import io.loadcast.store.FleetWriter;
import io.loadcast.store.ModelArchive;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Trains a fleet into one zip. Each model is saved as soon as it is fitted, so that a run which is
 * interrupted and started again fits only the rest.
 */
@Internal
public final class FleetTraining {
  private final FleetWriter writer;
  private final Recipe recipe;
  private final @Nullable ModelArchive earlier;
  private final AtomicInteger resumed = new AtomicInteger();

  /** Fits every series afresh. */
  public FleetTraining(Path zip, Recipe recipe) {
    this(zip, recipe, null);
  }

  /**
   * Goes on from an earlier fleet's models. A series that it lacks is fitted as they first were.
   */
  public FleetTraining(Path zip, ModelArchive earlier) {
    this(zip, FleetPlan.of(earlier).recipe(), earlier);
  }

  private FleetTraining(Path zip, Recipe recipe, @Nullable ModelArchive earlier) {
    this.writer = FleetWriter.open(zip);
    this.recipe = recipe;
    this.earlier = earlier;
  }

  /**
   * Trains every series and writes the zip.
   *
   * @param total the name of the fleet's total, or empty
   * @param each takes each series's forecast
   */
  public void run(Fleet fleet, String total, Consumer<Outlook> each, Listener listener) {
    List<String> names = new ArrayList<>();
    Total sum = new Total(total);
    fleet.run(
        fleet.isLocal() ? this::train : new ForecastJob(recipe, true, true),
        outlook -> {
          if (!fleet.isLocal()) {
            writer.add(outlook.name(), "", outlook.model().orElseThrow(), State.builder().build());
          }
          names.add(outlook.name());
          sum.add(outlook);
          each.accept(outlook);
        });
    if (resumed.get() > 0) {
      listener.notice(
          resumed
              + " of the "
              + names.size()
              + " models were finished by an interrupted run, and are reused.");
    }
    // Continued models have seen all of the data, so they have no new errors to calibrate on.
    TotalBands bands = earlier == null ? sum.calibrate() : FleetPlan.of(earlier).bands();
    writer.finish(names, fleet.reading().state(), new FleetPlan(recipe, total, bands).state());
    if (earlier != null) {
      Set<String> dropped = new LinkedHashSet<>(earlier.series());
      names.forEach(dropped::remove);
      Total.leftOut("The new zip", dropped, "which the earlier one has").forEach(listener::notice);
    }
  }

  private Outlook train(LoadSeries series, Compute share, Listener listener) {
    String name = series.name();
    FittedModel old = earlier != null && earlier.has(name) ? earlier.model(name, share) : null;
    String fingerprint =
        Fingerprint.of(series, recipe + " " + share.device() + (old == null ? "" : old.describe()));
    Optional<State> notes = writer.resume(name, fingerprint);
    if (notes.isPresent()) {
      resumed.incrementAndGet();
      notes.get().texts("notices").forEach(listener::notice);
      FittedModel model = writer.model(name, share);
      return new Outlook(
          series,
          Optional.of(model),
          model.forecast(series, recipe.levels()),
          PastErrors.restore(notes.get().child("errors")),
          false);
    }
    HeldNotices held = new HeldNotices(Listener.SILENT);
    if (earlier != null && old == null) {
      held.notice("The earlier zip has no model for it, so it is fitted afresh.");
    }
    Outlook outlook =
        old == null
            ? new ForecastJob(recipe, true, true).run(series, share, held)
            : Outlook.of(series, old.continuedOn(series, share, held), recipe.levels(), held);
    held.notices().forEach(listener::notice);
    save(outlook, fingerprint, held.notices());
    return outlook;
  }

  private void save(Outlook outlook, String fingerprint, List<String> notices) {
    State notes =
        State.builder()
            .put("errors", outlook.errors().state())
            .putTexts("notices", notices)
            .build();
    try {
      writer.add(outlook.name(), fingerprint, outlook.model().orElseThrow(), notes);
    } catch (InputException e) {
      throw new Fleet.Fatal(e);
    }
  }
}
