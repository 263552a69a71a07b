package io.loadcast.io.time;

import io.loadcast.core.InputException;
import io.loadcast.core.Internal;
import io.loadcast.io.cell.Cells;
import io.loadcast.io.cell.Stamp;
import io.loadcast.io.cell.Stamp.Form;
import io.loadcast.io.column.Vocabulary;
import io.loadcast.io.table.DataTable;
import io.loadcast.io.table.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The columns that make up a table's times, found from their names and their first values. */
@Internal
public final class TimeColumns {
  private static final Pattern START =
      Pattern.compile(
          "(.* )?(start|starting|begin|beginning|from|von|ab|debut|inicio|desde|fra|fran|van|alku|od)( .*)?|.*(開始|开始).*");
  private static final Pattern END =
      Pattern.compile(
          "(.* )?(he|(hour|interval|period)?end(ing|ed|time|date)?|to|until|bis|ende|fin|hasta|til|till|tot|einde?|slutt?|loppu)( .*)?|.*(終了|结束|結束).*");

  /** Times that are about a reading without being its own. */
  private static final Pattern ASIDE =
      Pattern.compile(
          ".*(creat|updat|publish|issued|modif|extract|export|changed|\\brun\\b|peak|max|\\bmin\\b|sunrise|sunset).*");

  /** The time at which a forecast was made, and the time that it is for. */
  private static final Pattern ISSUE =
      Pattern.compile(
          "(.* )?(issued?|issuance|issuetime|run|runtime|init|initiali[sz]ation|origin|reference|reftime|base|basetime|vintage)( .*)?");

  private static final Pattern VALID =
      Pattern.compile("(.* )?(valid|validtime|target|delivery)( .*)?");

  private static final Pattern READ =
      Pattern.compile(
          "(.* )?(read|reading|bill|billed|invoice|statement|releve|lectura|opname\\w*)( .*)?|.*(ablese|rechnung|検針|抄表).*");

  /** What the first cells of a column show. */
  private record Profile(
      int column,
      Form form,
      boolean dates,
      boolean clocks,
      boolean varies,
      int offsets,
      int distinct) {}

  private final DataTable table;
  private final TimeOptions options;
  private final List<String> names;
  private final List<String> words;
  private final Map<Part, Integer> parts = new EnumMap<>(Part.class);
  private final int[] columns = new int[Part.values().length];
  private final List<Integer> ends;
  private final Set<Integer> timeLike = new HashSet<>();

  /**
   * Chooses the columns.
   *
   * @param given the columns that the user named, if any
   */
  public TimeColumns(DataTable table, List<Integer> given, TimeOptions options) {
    this.table = table;
    names = table.names();
    words = names.stream().map(Cells::words).toList();
    this.options = options;
    List<Integer> all = IntStream.range(0, names.size()).boxed().toList();
    List<Profile> profiles = new ArrayList<>();
    for (int column : all) {
      if (given.contains(column) || mayHoldTimes(column)) {
        profiles.add(profile(column));
      }
    }
    if (given.isEmpty() && profiles.stream().noneMatch(Profile::dates)) {
      profiles.add(profile(0));
    }
    Profile date =
        profiles.stream()
            .filter(p -> p.dates() && (given.isEmpty() || given.contains(p.column())))
            .min(preference())
            .orElseThrow(() -> noTimes(given));
    parts.put(Part.DATE, date.column());
    // A date that is named alone, and repeats, still needs its hour.
    boolean repeats = 2 * date.distinct() <= table.sample(date.column()).size();
    List<Integer> open =
        new ArrayList<>(given.isEmpty() || (given.size() == 1 && repeats) ? all : given);
    if (table.intervalColumns() > 0) {
      open.add(0, names.size() - 2);
    }
    addDateParts(date.form(), open);
    if (!date.varies() && (parts.containsKey(Part.DAY) || date.form().compareTo(Form.DAY) >= 0)) {
      addTimeOfDay(profiles, open, given.size() > 1);
    }
    addNamed(Part.ZONE, all, cell -> PartText.offsetOf(cell) != Stamp.ABSENT);
    addNamed(Part.REPEAT, all, cell -> cell.length() <= "false".length());
    profiles.stream().filter(Profile::dates).forEach(profile -> timeLike.add(profile.column()));
    timeLike.addAll(parts.values());
    Arrays.fill(columns, -1);
    parts.forEach((part, column) -> columns[part.ordinal()] = column);
    ends =
        profiles.stream()
            .filter(
                p ->
                    p.dates() && table.kind(p.column()) == Kind.TIME && p.column() != date.column())
            .map(Profile::column)
            .filter(column -> END.matcher(words.get(column)).matches())
            .toList();
    for (Part part : EnumSet.range(Part.MONTH, Part.REPEAT)) {
      all.stream().filter(column -> part.isNamed(words.get(column))).forEach(timeLike::add);
    }
  }

  /** Many loads would pass for years or a spreadsheet's dates, so numbers need a name for it. */
  private boolean mayHoldTimes(int column) {
    if (table.kind(column) == Kind.TIME || !Part.DATE.isNamed(words.get(column))) {
      return table.kind(column) == Kind.TIME;
    }
    Vocabulary meaning = new Vocabulary(names.get(column));
    return meaning.loadRank() == 0 && !meaning.isOtherThanLoad();
  }

  private Profile profile(int column) {
    List<String> cells = table.sample(column);
    BiPredicate<String, Stamp> reader = options.readerFor(cells);
    Stamp stamp = new Stamp();
    Form form = Form.NONE;
    int dates = 0;
    int clocks = 0;
    int offsets = 0;
    boolean varies = false;
    for (String cell : cells) {
      if (reader.test(cell, stamp)) {
        dates += stamp.hasDate() ? 1 : 0;
        clocks += stamp.hasDate() ? 0 : 1;
        form = stamp.form.compareTo(form) > 0 ? stamp.form : form;
        varies |= stamp.hasClock() && stamp.clock != 0;
        offsets = Math.max(offsets, stamp.offset == Stamp.ABSENT ? 0 : stamp.offset == 0 ? 1 : 2);
      }
    }
    offsets =
        offsets == 0 && PartText.offsetInName(names.get(column)) != Stamp.ABSENT ? 1 : offsets;
    int enough = table.kind(column) == Kind.NUMBER ? cells.size() * 2 / 3 : cells.size() / 4;
    return new Profile(
        column, form, dates > enough, clocks > enough, varies, offsets, Set.copyOf(cells).size());
  }

  /**
   * The finest times, then starts unless ends are asked for, then those whose offset says the most.
   */
  private Comparator<Profile> preference() {
    return Comparator.comparing(
            (Profile p) -> ASIDE.matcher(words.get(p.column())).matches() || isIssue(p.column()))
        .thenComparing(p -> !p.varies())
        .thenComparing(
            p -> p.form().compareTo(Form.DAY) >= 0 ? Form.DAY : p.form(), Comparator.reverseOrder())
        .thenComparing(p -> table.kind(p.column()) != Kind.TIME)
        .thenComparing(
            p ->
                END.matcher(words.get(p.column())).matches()
                    != Boolean.TRUE.equals(options.ending()))
        .thenComparing(p -> -p.offsets())
        .thenComparing(p -> p.distinct() == 1);
  }

  private void addDateParts(Form form, List<Integer> open) {
    if (form == Form.YEAR
        && !addNamed(Part.MONTH, open, cell -> PartText.month(cell) > 0)
        && !addNamed(Part.WEEK, open, cell -> PartText.isCount(cell, 53))) {
      addNamed(Part.QUARTER, open, cell -> PartText.isCount(cell, 4));
    }
    if (form.compareTo(Form.WEEK) < 0 && !parts.containsKey(Part.WEEK)) {
      addNamed(Part.DAY, open, cell -> PartText.isCount(cell, 366));
    }
  }

  private void addTimeOfDay(List<Profile> profiles, List<Integer> open, boolean named) {
    profiles.stream()
        .filter(
            p ->
                p.clocks()
                    && open.contains(p.column())
                    && (named || !ASIDE.matcher(words.get(p.column())).matches()))
        .min(preference())
        .ifPresent(clock -> parts.put(Part.CLOCK, clock.column()));
    if (parts.containsKey(Part.CLOCK)) {
      return;
    }
    boolean hours = addNamed(Part.HOUR, open, cell -> PartText.isCount(cell, 2400));
    // Beside a "max", a "min" is no minute.
    if (hours
        && !words.contains("max")
        && addNamed(Part.MINUTE, open, cell -> PartText.isCount(cell, 60))) {
      return;
    }
    List<Integer> varying =
        open.stream().filter(c -> Set.copyOf(table.sample(c)).size() > 1 || !hours).toList();
    if (!addNamed(Part.PERIOD, varying, cell -> PartText.isCount(cell, hours ? 12 : 2400))
        && !hours) {
      open.stream()
          .filter(column -> !parts.containsValue(column) && (named || cycles(column)))
          .findFirst()
          .ifPresent(column -> parts.put(Part.HOUR, column));
    }
  }

  /** Whether a column counts up through each day, whatever it is called. */
  private boolean cycles(int column) {
    List<String> cells = table.sample(column);
    List<String> dates =
        table.sample(parts.getOrDefault(Part.DAY, Objects.requireNonNull(parts.get(Part.DATE))));
    if (cells.size() < 23 || Set.copyOf(dates).size() * 12 > cells.size()) {
      return false;
    }
    long steps =
        IntStream.range(1, cells.size())
            .filter(
                i ->
                    PartText.isCount(cells.get(i), 300)
                        && Math.abs(PartText.count(cells.get(i)) - PartText.count(cells.get(i - 1)))
                            == 1)
            .count();
    return steps >= 0.9 * cells.size();
  }

  private boolean addNamed(Part part, List<Integer> open, Predicate<String> fits) {
    for (int column : open) {
      if (part.isNamed(words.get(column)) && !parts.containsValue(column)) {
        List<String> cells = table.sample(column);
        if (3 * cells.stream().filter(fits).count() > 2L * cells.size()) {
          parts.put(part, column);
          return true;
        }
      }
    }
    return false;
  }

  private InputException noTimes(List<Integer> given) {
    int column = given.isEmpty() ? 0 : given.get(0);
    String example = table.sample(column).stream().findFirst().map(Cells::quoted).orElse("nothing");
    return new InputException(
        table.source().name()
            + (given.isEmpty() ? ": no column holds dates; " : ": ")
            + Cells.quoted(names.get(column))
            + " holds "
            + example
            + ". Name the column of times with withTime(), and say how they are written with"
            + " withDateFormat() or withCalendar(). The columns are "
            + String.join(", ", names.subList(0, Math.min(names.size(), 20)))
            + ".");
  }

  private boolean isIssue(int column) {
    String name = words.get(column);
    return table.kind(column) == Kind.TIME
        && !VALID.matcher(name).matches()
        && (ISSUE.matcher(name).matches()
            || (name.startsWith("forecast") && words.stream().anyMatch(VALID.asMatchPredicate())));
  }

  /** The column that says when each row's forecast was issued, if there is one. */
  public Optional<TimeColumns> issueTimes() {
    int date = column(Part.DATE);
    if (isIssue(date) && words.get(date).matches(".*(issu|init).*")) {
      throw new InputException(
          table.source().name()
              + ": "
              + Cells.quoted(names.get(date))
              + " says when a forecast was issued, and no column says what time it is for. Add one named valid_time.");
    }
    return timeLike.stream()
        .sorted()
        .filter(c -> isIssue(c) && !parts.containsValue(c))
        .findFirst()
        // Named twice, it takes no hour from a column that is the valid time's.
        .map(c -> new TimeColumns(table, List.of(c, c), options));
  }

  /** The column of a part, or -1. */
  int column(Part part) {
    return columns[part.ordinal()];
  }

  /** The column of ends that goes with a single column of starts. */
  Optional<Integer> endColumn() {
    return ends.stream()
        .findFirst()
        .filter(column -> parts.size() == 1 && !Boolean.TRUE.equals(ending()));
  }

  /** Whether the name says that a meter was read, or billed, at these times. */
  boolean namesReadDates() {
    return READ.matcher(words.get(column(Part.DATE))).matches();
  }

  /** The names of the columns that were chosen. */
  public List<String> names() {
    return parts.values().stream().map(names::get).toList();
  }

  /** Whether a column is about time, chosen or not, and so is neither load nor a driver. */
  public boolean isAboutTime(int column) {
    return timeLike.contains(column) || table.kind(column) == Kind.TIME;
  }

  /** Whether the names say that times end their intervals, or start them; null if they do not. */
  @Nullable Boolean ending() {
    int finest =
        Stream.of(Part.CLOCK, Part.PERIOD, Part.HOUR, Part.DATE)
            .mapToInt(this::column)
            .filter(c -> c >= 0)
            .findFirst()
            .orElseThrow();
    boolean start = START.matcher(words.get(finest)).matches();
    return (start || END.matcher(words.get(finest)).matches()) ? (Boolean) !start : null;
  }

  /** The offset that a name such as "Time (UTC+1)" gives, or ABSENT. */
  int offsetInNames() {
    return Stream.of(Part.DATE, Part.CLOCK, Part.HOUR)
        .filter(parts::containsKey)
        .mapToInt(part -> PartText.offsetInName(names.get(column(part))))
        .max()
        .orElseThrow();
  }
}
