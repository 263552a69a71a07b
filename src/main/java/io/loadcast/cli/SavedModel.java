package io.loadcast.cli;

import io.loadcast.core.InputException;
import io.loadcast.io.ReadOptions;
import io.loadcast.store.ModelArchive;
import io.loadcast.text.Names;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** What the commands that open a model's zip have in common. */
final class SavedModel {
  private SavedModel() {}

  /** How its training data was read, except where an option says otherwise. */
  static ReadOptions reading(ModelArchive archive, DataOptions data) {
    return archive
        .reading()
        .map(ReadOptions::restore)
        .orElse(ReadOptions.defaults())
        .overriddenBy(data.given());
  }

  /** Refuses one series's model for a fleet's data, and the reverse. */
  static void requireSameShape(ModelArchive archive, boolean dataIsFleet) {
    if (archive.isFleet() != dataIsFleet && !archive.isPooled()) {
      throw new InputException(
          dataIsFleet
              ? "The zip holds one series's model, and the data holds a fleet. Give that series alone, or train on the fleet."
              : "The zip holds a fleet, and the data holds one unnamed series. Name it in a column, and pass --series COLUMN.");
    }
  }

  /** The series that {@code --only} names, in a list or one by one, having checked each. */
  static Set<String> chosen(ModelArchive archive, List<String> only) {
    Set<String> names = new LinkedHashSet<>();
    for (String given : only) {
      if (!archive.isFleet() && !archive.isPooled()) {
        throw new InputException(
            "--only " + given + ": the zip holds one model, not a fleet. Leave it out.");
      }
      names.addAll(archive.has(given) ? List.of(given) : List.of(given.split(" *, *", -1)));
    }
    for (String name : names) {
      if (!archive.has(name) && !archive.isPooled()) {
        throw new InputException(
            "--only "
                + name
                + ": the zip has no such series. "
                + Names.choices(name, archive.series()));
      }
    }
    return names;
  }
}
