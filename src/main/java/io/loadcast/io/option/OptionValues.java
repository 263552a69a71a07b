package io.loadcast.io.option;

import io.loadcast.core.InputException;
import io.loadcast.core.Internal;
import io.loadcast.io.ReadOptions;
import io.loadcast.io.ReadOptions.Decimal;
import io.loadcast.io.ReadOptions.Label;
import io.loadcast.io.column.Wanted;
import io.loadcast.io.format.FileOptions;
import io.loadcast.io.time.DateOrder;
import io.loadcast.io.time.Era;
import io.loadcast.io.time.TimeOptions;
import io.loadcast.series.HolidaySet;
import io.loadcast.series.Step;
import io.loadcast.state.State;
import io.loadcast.text.Table;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The content of a {@link ReadOptions}: each option's words, and what they mean. It is immutable.
 */
@Internal
public final class OptionValues {
  public static final OptionValues NONE = new OptionValues(Map.of(), List.of(), Set.of(), false);

  private final Map<Option, List<String>> values;
  private final List<Path> joins;

  /** Those that came from an earlier reading, and give way to a file that they do not fit. */
  private final Set<Option> inherited;

  private final boolean firstRelease;

  private OptionValues(
      Map<Option, List<String>> values,
      List<Path> joins,
      Set<Option> inherited,
      boolean firstRelease) {
    this.firstRelease = firstRelease;
    this.inherited = inherited;
    this.values = values;
    this.joins = joins;
  }

  public OptionValues withJoin(Path file) {
    return new OptionValues(
        values, Stream.concat(joins.stream(), Stream.of(file)).toList(), inherited, firstRelease);
  }

  /** These options, except where {@code given} says otherwise. */
  public OptionValues overriddenBy(OptionValues given) {
    Map<Option, List<String>> merged = new EnumMap<>(Option.class);
    merged.putAll(values);
    if (given.has(Option.HOLIDAY_DATES)) {
      merged.remove(Option.HOLIDAY_NAMES);
    }
    merged.putAll(given.values);
    Set<Option> kept = new HashSet<>(values.keySet());
    kept.removeAll(given.values.keySet());
    return new OptionValues(
        merged,
        given.joins.isEmpty() ? joins : given.joins,
        kept,
        !values.isEmpty() && !has(Option.FOUND_TIME));
  }

  /** Everything but the joined files: a saved model never names a file to be opened. */
  public State state() {
    State.Builder state = State.builder();
    new TreeMap<>(values).forEach((option, value) -> state.putTexts(option.key(), value));
    return state.build();
  }

  /** Each option and finding with its value, in the words of the model format. */
  public Table describe() {
    List<List<Object>> rows = new ArrayList<>();
    for (Option option : Option.values()) {
      List<String> value = list(option);
      String text =
          option == Option.HOLIDAY_DATES && value.size() > 2
              ? value.size() + " dates, " + value.get(0) + " to " + value.get(value.size() - 1)
              : String.join(", ", value);
      boolean meansNone = List.of(Option.SERIES, Option.DRIVERS, Option.WEEKEND).contains(option);
      if (option != Option.HOLIDAY_NAMES && (!text.isEmpty() || (has(option) && meansNone))) {
        rows.add(
            Table.row(
                option.key().replace("found_", ""),
                text.isEmpty() ? "none" : text,
                option.method().isEmpty() ? "found" : "given"));
      }
    }
    return new Table("reading", "How the data is read", List.of("option", "value", "source"), rows);
  }

  public static OptionValues restore(State state) {
    OptionValues options = NONE;
    for (Option option : Option.values()) {
      if (state.has(option.key())) {
        options = options.with(option, state.texts(option.key()));
      }
    }
    try {
      options.parsed();
    } catch (IllegalArgumentException | DateTimeException | InputException e) {
      throw State.damaged("reading");
    }
    return options;
  }

  /** The values that are not free text, each of which throws if it makes no sense. */
  private List<Object> parsed() {
    return List.of(
        zone(),
        timeOptions(),
        foundStep(),
        choice(Option.FOUND_DECIMAL, Decimal.class),
        decimal(),
        encoding(),
        resampling(),
        weekend(),
        dates());
  }

  public OptionValues with(Option option, List<String> value) {
    Map<Option, List<String>> copy = new EnumMap<>(Option.class);
    copy.putAll(values);
    copy.put(option, value);
    Set<Option> rest = new HashSet<>(inherited);
    rest.remove(option);
    return new OptionValues(copy, joins, rest, firstRelease);
  }

  public OptionValues without(Option option) {
    Map<Option, List<String>> copy = new HashMap<>(values);
    copy.remove(option);
    return new OptionValues(copy, joins, inherited, firstRelease);
  }

  /** The same options, as a record of how an earlier file was read. */
  public OptionValues asSaved() {
    return new OptionValues(values, joins, Set.copyOf(values.keySet()), firstRelease);
  }

  public boolean hasSaved() {
    return !inherited.isEmpty();
  }

  public boolean isSaved(Option option) {
    return has(option) && inherited.contains(option);
  }

  /** An option with its value, as a message names it. */
  public String call(Option option) {
    return option.method() + "(" + String.join(",", list(option)) + ")";
  }

  public OptionValues with(Option option, String value) {
    return with(option, List.of(value));
  }

  public OptionValues with(Option option, Enum<?> value) {
    return with(option, word(value));
  }

  /** Only the named options, for a second file to which the rest do not apply. */
  public OptionValues only(Option... kept) {
    Map<Option, List<String>> copy = new EnumMap<>(Option.class);
    copy.putAll(values);
    copy.keySet().retainAll(List.of(kept));
    return new OptionValues(copy, List.of(), inherited, firstRelease);
  }

  public boolean has(Option option) {
    return values.containsKey(option);
  }

  public List<String> list(Option option) {
    return values.getOrDefault(option, List.of());
  }

  public Optional<String> text(Option option) {
    return list(option).stream().findFirst();
  }

  public <E extends Enum<E>> Optional<E> choice(Option option, Class<E> type) {
    return text(option).map(word -> Enum.valueOf(type, word.toUpperCase(Locale.ROOT)));
  }

  /** The files of drivers. */
  public List<Path> joins() {
    return joins;
  }

  public Optional<ZoneId> zone() {
    return text(Option.ZONE).map(ZoneId::of);
  }

  public Wanted wanted(Option option) {
    return new Wanted(
        (isSaved(option) ? "the model's saved " : "") + option.method() + "()", list(option));
  }

  public TimeOptions timeOptions() {
    return new TimeOptions(
        choice(Option.CALENDAR, Era.class).orElse(Era.GREGORIAN),
        choice(Option.LABEL, Label.class).map(Label.END::equals).orElse(null),
        text(Option.DATE_FORMAT).orElse(null),
        choice(Option.FOUND_DATE_ORDER, DateOrder.class).orElse(null));
  }

  public FileOptions fileOptions() {
    return new FileOptions(
        encoding().orElse(null),
        isSaved(Option.ENCODING),
        text(Option.SHEET).orElse(null),
        isSaved(Option.SHEET));
  }

  public Optional<Step> foundStep() {
    return text(Option.FOUND_STEP).map(Step::parse);
  }

  public Optional<Decimal> decimal() {
    return choice(Option.DECIMAL, Decimal.class);
  }

  public Optional<Charset> encoding() {
    return text(Option.ENCODING).map(Charset::forName);
  }

  public Optional<Resampling> resampling() {
    return text(Option.RESAMPLE).map(Resampling::parse);
  }

  public List<DayOfWeek> weekend() {
    return list(Option.WEEKEND).stream()
        .map(day -> DayOfWeek.valueOf(day.toUpperCase(Locale.ROOT)))
        .toList();
  }

  public HolidaySet dates() {
    return HolidaySet.parse(list(Option.HOLIDAY_DATES), list(Option.HOLIDAY_NAMES), List.of());
  }

  public static String word(Enum<?> value) {
    return value.name().toLowerCase(Locale.ROOT);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof OptionValues options
        && values.equals(options.values)
        && joins.equals(options.joins);
  }

  @Override
  public int hashCode() {
    return Objects.hash(values, joins);
  }

  @Override
  public String toString() {
    return "ReadOptions" + values + (joins.isEmpty() ? "" : " joining " + joins);
  }

  /**
   * Whether they were saved by release 0.1.0, which kept no layout. Its models are given a file as
   * that release read it.
   */
  public boolean isOfFirstRelease() {
    return firstRelease;
  }

  public boolean isNet() {
    return list(Option.NET).contains("true");
  }
}
