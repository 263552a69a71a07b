package io.loadcast.pipeline;

import io.loadcast.compute.parallel.Parallel;
import io.loadcast.core.MessageTally;
import io.loadcast.core.Messages;
import io.loadcast.forecast.ShortHistoryException;
import io.loadcast.screen.LoadMessages;
import io.loadcast.screen.LoadScreen;
import io.loadcast.screen.ScreenedDrivers;
import io.loadcast.screen.Screening;
import io.loadcast.series.LoadSeries;
import java.util.List;

/**
 * The series that a model is fitted to: one, or for a pooled method many of one step.
 *
 * @param given as they came
 * @param sound the same series, with their faults set aside and their shifts undone
 */
record ScreenedSet(List<LoadSeries> given, List<LoadSeries> sound) {
  private static final int FEWEST_READINGS = 2;

  private record One(LoadSeries given, LoadSeries sound, Messages messages) {}

  /** Screens each, and says what was found. Of several, those too short to use are left out. */
  static ScreenedSet of(Method method, List<LoadSeries> set, Overrides overrides, Task task) {
    List<One> all =
        Parallel.map(
            task.compute(), set.size(), (k, share) -> screen(method, set.get(k), overrides, task));
    List<One> usable = all.stream().filter(one -> one.sound.readings() >= FEWEST_READINGS).toList();
    if (usable.isEmpty()) {
      throw new ShortHistoryException(method.name(), all.get(0).sound, FEWEST_READINGS);
    }
    if (set.size() == 1) {
      usable.get(0).messages.tell(task.listener());
    } else {
      // Each series's own forecast warns of its recent faults, and the rest hardly move a pool.
      MessageTally tally = new MessageTally();
      usable.forEach(
          one -> tally.add(one.given.name(), Messages.of(one.messages.notices(), List.of())));
      tally.tell(usable.size(), "series", task.listener());
    }
    return new ScreenedSet(
        usable.stream().map(One::given).toList(), usable.stream().map(One::sound).toList());
  }

  private static One screen(Method method, LoadSeries history, Overrides overrides, Task task) {
    Messages messages = new Messages();
    Screening load = LoadScreen.of(history, overrides.excluded());
    new LoadMessages(load, method.kind() != Method.Kind.LEARNED).ofTraining(messages);
    if (method.driverUse(task.settings()) == Method.DriverUse.NONE) {
      return new One(history, load.cleaned(), messages);
    }
    ScreenedDrivers drivers = ScreenedDrivers.of(load.cleaned());
    drivers.warnOfTraining(task.horizon(), messages);
    return new One(history, drivers.series(), messages);
  }

  /** The same with only a schema's drivers, in its order. */
  ScreenedSet conformed(Schema schema) {
    return new ScreenedSet(
        given.stream().map(schema::conform).toList(), sound.stream().map(schema::conform).toList());
  }

  /** As a variant that reads these drivers ahead sees them. */
  List<LoadSeries> view(List<String> ahead) {
    return sound.stream().map(series -> Variant.view(series, ahead)).toList();
  }
}
