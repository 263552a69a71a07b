package io.loadcast.io.read;

import io.loadcast.core.Warning;
import io.loadcast.io.ReadOptions.Decimal;
import io.loadcast.io.option.Option;
import io.loadcast.io.option.OptionValues;
import io.loadcast.io.table.DataTable;
import io.loadcast.io.table.Notes;
import io.loadcast.io.time.DateOrder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Fits the options saved with a model to a table. They describe the training file, so where the
 * table is plainly laid out otherwise they give way to what it shows. An option that was given for
 * this reading always holds.
 */
final class SavedOptions {
  /** Times as {@code clean} writes them, at any step. */
  private static final Pattern TIDY_TIME =
      Pattern.compile("\\d{4}(-\\d\\d(-\\d\\d(T\\d\\d:\\d\\d([+-]\\d\\d:\\d\\d)?)?)?)?");

  private final DataTable table;
  private final List<String> names;
  private final OptionValues saved;
  private final Notes notes;
  private final List<Option> dropped = new ArrayList<>();
  private OptionValues options;

  private SavedOptions(DataTable table, OptionValues saved, Notes notes) {
    this.table = table;
    this.saved = saved;
    this.notes = notes;
    names = table.names();
    options = saved;
  }

  /** The options with which to read a table of load. */
  static OptionValues fit(OptionValues options, DataTable table, Notes notes) {
    return options.hasSaved() ? new SavedOptions(table, options, notes).fit() : options;
  }

  /** The options, with what a later reading needs to know this table's layout again. */
  static OptionValues withLayout(OptionValues options, DataTable table, List<String> timeNames) {
    if (options.isOfFirstRelease()) {
      return options;
    }
    return options
        .with(Option.FOUND_TIME, timeNames)
        .with(Option.FOUND_TIDY_START, tidyTimes(table).stream().limit(1).toList());
  }

  /** The first times of a table in the form that {@code clean} writes; none for any other. */
  private static List<String> tidyTimes(DataTable table) {
    List<String> names = table.names();
    int time = names.get(0).equals("series") ? 1 : 0;
    if (table.source().separator() != ','
        || table.intervalColumns() > 0
        || Collections.indexOfSubList(names, List.of("time", "load")) != time) {
      return List.of();
    }
    List<String> cells = table.sample(time);
    return cells.stream().allMatch(TIDY_TIME.asMatchPredicate()) ? cells : List.of();
  }

  private OptionValues fit() {
    List<String> tidyTimes = tidyTimes(table);
    if (tidyTimes.isEmpty()) {
      if (lacksColumnsOfTraining()) {
        fitOtherLayout();
      }
    } else if (mayHaveBeenTidy()) {
      checkLabel(tidyTimes);
    } else {
      fitTidy();
    }
    return options;
  }

  private boolean lacks(Option option) {
    return !saved.wanted(option).areAllAmong(names);
  }

  private boolean lacksColumnsOfTraining() {
    boolean ownTarget = saved.has(Option.TARGETS) && saved.isSaved(Option.TARGETS);
    return lacks(Option.FOUND_TIME)
        || (saved.isSaved(Option.TIME) && lacks(Option.TIME))
        || lacks(ownTarget ? Option.TARGETS : Option.FOUND_TARGET);
  }

  /** Release 0.1.0 saved no layout, but its other findings can rule out the tidy one. */
  private boolean mayHaveBeenTidy() {
    if (saved.has(Option.FOUND_TIME)) {
      return !saved.list(Option.FOUND_TIDY_START).isEmpty();
    }
    return !lacksColumnsOfTraining()
        && saved.text(Option.FOUND_TARGET).filter("load"::equals).isPresent()
        && !saved.has(Option.FOUND_DATE_ORDER)
        && saved.choice(Option.FOUND_DECIMAL, Decimal.class).orElse(null) != Decimal.COMMA
        && Stream.of(Option.CALENDAR, Option.SHEET).noneMatch(saved::isSaved);
  }

  private boolean hasSavedEnds() {
    return saved.isSaved(Option.LABEL) && Boolean.TRUE.equals(saved.timeOptions().ending());
  }

  /** The training file looked as tidy as this one, so only the times can tell the two apart. */
  private void checkLabel(List<String> times) {
    Optional<String> trained = saved.text(Option.FOUND_TIDY_START);
    if (!hasSavedEnds() || trained.filter(times.get(0)::equals).isPresent()) {
      return;
    }
    if (times.size() > 1 && trained.filter(times.get(1)::equals).isPresent()) {
      fitTidy();
    } else if (!startsOneStepAfterMidnight(times)) {
      notes.warn(
          Warning.Code.SAVED_OPTIONS,
          "saved label",
          table.source().name()
              + ": its times, from "
              + times.get(0)
              + ", are taken as the ends of their intervals, as in training. If clean wrote the file"
              + " they are starts: pass withLabel(start). Otherwise withLabel(end) confirms it.");
    }
  }

  private static boolean startsOneStepAfterMidnight(List<String> times) {
    int[] minutes =
        times.stream()
            .limit(2)
            .filter(time -> time.contains("T"))
            .mapToInt(
                time ->
                    60 * Integer.parseInt(time, 11, 13, 10) + Integer.parseInt(time, 14, 16, 10))
            .toArray();
    return minutes.length == 2 && minutes[1] == 2 * minutes[0];
  }

  /** The tidy form has one meaning, whatever the training file's was. */
  private void fitTidy() {
    Stream.of(
            Option.LABEL,
            Option.CALENDAR,
            Option.DATE_FORMAT,
            Option.DECIMAL,
            Option.TIME,
            Option.NET)
        .forEach(this::drop);
    options = options.with(Option.FOUND_DECIMAL, Decimal.POINT);
    boolean fleet = names.get(0).equals("series");
    if (fleet || lacks(Option.TARGETS)) {
      drop(Option.TARGETS);
    }
    if (fleet && options.isSaved(Option.SERIES)) {
      options = options.with(Option.SERIES, "series");
    }
    if (hasSavedEnds()) {
      notes.warn(
          Warning.Code.SAVED_OPTIONS,
          "saved label",
          table.source().name()
              + " is laid out as clean writes it, so its times are taken as starts and the model's"
              + " saved withLabel(end) is not applied. If they are ends, pass withLabel(end).");
    } else if (!dropped.isEmpty()) {
      notes.add(
          "saved",
          table.source().name() + " is tidy, and needs none of the saved " + listed(dropped) + ".");
    }
  }

  /** The saved way of writing dates and numbers now settles only what the table leaves open. */
  private void fitOtherLayout() {
    DateOrder order = saved.timeOptions().givenOrder();
    if (order != null && DateOrder.named(saved.text(Option.DATE_FORMAT).orElse("")) != null) {
      options = drop(Option.DATE_FORMAT) ? options.with(Option.FOUND_DATE_ORDER, order) : options;
    }
    drop(Option.DECIMAL);
    options = options.without(Option.FOUND_DECIMAL);
    drop(Option.LABEL);
    if (lacks(Option.TIME)) {
      drop(Option.TIME);
    }
    if (lacks(Option.TARGETS) && saved.has(Option.FOUND_TARGET)) {
      drop(Option.TARGETS);
    }
    List<Option> kept = Stream.of(Option.ZONE, Option.CALENDAR).filter(options::isSaved).toList();
    if (!dropped.isEmpty() || !kept.isEmpty()) {
      notes.warn(
          Warning.Code.SAVED_OPTIONS,
          "saved",
          table.source().name()
              + " has other columns than the training file. It is read"
              + (dropped.isEmpty() ? "" : " without the model's saved " + listed(dropped))
              + (dropped.isEmpty() || kept.isEmpty() ? "" : ", but")
              + (kept.isEmpty() ? "" : " with the saved " + listed(kept))
              + ". Check its times with inspect, and pass the options that it needs.");
    }
  }

  private boolean drop(Option option) {
    if (!options.isSaved(option)) {
      return false;
    }
    dropped.add(option);
    options = options.without(option);
    return true;
  }

  private String listed(List<Option> some) {
    return some.stream().map(saved::call).collect(Collectors.joining(", "));
  }
}
