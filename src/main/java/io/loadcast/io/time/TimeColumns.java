package io.loadcast.io.time;

import io.loadcast.core.InputException;
import io.loadcast.core.Internal;
import io.loadcast.io.cell.Cells;
import io.loadcast.io.cell.Stamp;
import io.loadcast.io.cell.Stamp.Form;
import io.loadcast.io.cell.TimeWords;
import io.loadcast.io.table.DataTable;
import io.loadcast.io.table.Kind;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The columns that make up a table's times, found from their names and their first values. */
@Internal
public final class TimeColumns {
  /** What a column gives to a time, and the names that say so. */
  enum Part {
    DATE(
        ".*(date|time|stamp|datum|zeit|fecha|period|epoch|unix|日|時|时|年|날짜|تاریخ|дата|время).*"
            + "|(.* )?(year|yr|yyyy|jahr|ano|anno|annee|month|day|week|data|dt|ds|ts|t|ymd|utc|سال)( .*)?"),
    MONTH("month|mon|mo|mm|monat|mois|mes|mese|month (no|number|name)|月|月份|월|ماه"),
    DAY("day|dd|dy|day of (month|year)|doy|tag|jour|dia|giorno|日|일|روز"),
    WEEK("(iso )?(week|wk)( no| number)?|kw|woche|semaine|semana|週|周"),
    QUARTER("quarter|qtr|quartal|trimestre|季|季度"),
    HOUR(
        "((opr|operating|delivery|trading|trade|local|market|start|end) )?"
            + "(hours?|hr|he|hh|h|time|hhmm|stunde|uhrzeit|zeit|heures?|hora|ora|uur|godzina|godz|saat)"
            + "( ?(ending|end|beginning|begin|starting|start|of day|no|number|id))?( [a-z]{2,4}t| utc)?"
            + "|時|时|小時|小时|時刻|時間|时间|时刻|시간|시|ساعت|час"),
    MINUTE("minutes?|min|minuto|分|分钟|분|دقیقه"),
    PERIOD(
        "((settlement|sett|trading|delivery|time|opr) ?)?(period|interval|slot|block|half hour|quarter hour)"
            + "( ?(id|no|number|ending))?|sp|tp|isp|ptu|periodo|periode|時段|时段|時刻コード|コマ"),
    ZONE("(time ?zone|tz|zone|(utc|gmt) offset)"),
    REPEAT("dst( flag)?|repeated hour( flag)?"),
    /** Times of day as text, which are known by their values. */
    CLOCK("");

    private final Pattern names;

    Part(String names) {
      this.names = Pattern.compile(names);
    }

    boolean isNamed(String words) {
      return names.matcher(words).matches();
    }
  }

  private static final Pattern START =
      Pattern.compile(
          "(.* )?(start|starting|begin|beginning|from|von|ab|debut|inicio|desde)( .*)?|.*(開始|开始).*");
  private static final Pattern END =
      Pattern.compile(
          "(.* )?(he|(hour|interval|period)?end(ing|ed|time|date)?|to|until|bis|ende|fin|hasta)( .*)?|.*(終了|结束|結束).*");

  /** Times that are about a reading without being its own. */
  private static final Pattern ASIDE =
      Pattern.compile(
          ".*(creat|updat|publish|issued|modif|extract|export|changed|\\brun\\b|peak|max|\\bmin\\b|sunrise|sunset).*");

  private static final Pattern NAMED_OFFSET =
      Pattern.compile("(?<![a-z])(?:utc|gmt)(?![a-z])(?: ?([+-])(\\d{1,2})(?::?([0-5]\\d))?)?");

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
  private final List<String> names;
  private final List<String> words;
  private final Map<Part, Integer> parts = new EnumMap<>(Part.class);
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
    List<Integer> all = IntStream.range(0, names.size()).boxed().toList();
    List<Integer> open = new ArrayList<>(given.isEmpty() ? all : given);
    if (table.intervalColumns() > 0 && !open.contains(names.size() - 2)) {
      open.add(names.size() - 2);
    }
    BiPredicate<String, Stamp> reader = options.reader(false);
    List<Profile> profiles = new ArrayList<>();
    for (int column : open) {
      if (table.kind(column) == Kind.TIME
          || !given.isEmpty()
          || Part.DATE.isNamed(words.get(column))) {
        profiles.add(profile(column, reader));
      }
    }
    if (given.isEmpty() && names.size() > 1 && profiles.stream().noneMatch(Profile::dates)) {
      profiles.add(profile(0, reader));
    }
    Profile date =
        profiles.stream()
            .filter(Profile::dates)
            .min(preference())
            .orElseThrow(() -> noTimes(given));
    parts.put(Part.DATE, date.column());
    open.remove((Integer) date.column());
    addDateParts(date.form(), open);
    if (!date.varies() && (parts.containsKey(Part.DAY) || date.form().compareTo(Form.DAY) >= 0)) {
      addTimeOfDay(profiles, open, given.size() > 1);
    }
    addNamed(Part.ZONE, all, cell -> offsetOf(cell) != Stamp.ABSENT);
    addNamed(Part.REPEAT, all, cell -> cell.length() <= "false".length());
    profiles.stream().filter(Profile::dates).forEach(profile -> timeLike.add(profile.column()));
    timeLike.addAll(parts.values());
    all.stream()
        .filter(
            c ->
                Stream.of(Part.values())
                    .skip(1)
                    .anyMatch(p -> p != Part.WEEK && p != Part.ZONE && p.isNamed(words.get(c))))
        .forEach(timeLike::add);
  }

  private Profile profile(int column, BiPredicate<String, Stamp> reader) {
    List<String> cells = table.sample(column);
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
    offsets = offsets == 0 && offsetInName(column) != Stamp.ABSENT ? 1 : offsets;
    int enough = table.kind(column) == Kind.NUMBER ? cells.size() * 2 / 3 : cells.size() / 4;
    return new Profile(
        column, form, dates > enough, clocks > enough, varies, offsets, Set.copyOf(cells).size());
  }

  /** The finest times, then starts before ends, then those whose offset says the most. */
  private Comparator<Profile> preference() {
    return Comparator.comparing((Profile p) -> ASIDE.matcher(words.get(p.column())).matches())
        .thenComparing(p -> !p.varies())
        .thenComparing(
            p -> p.form().compareTo(Form.DAY) >= 0 ? Form.DAY : p.form(), Comparator.reverseOrder())
        .thenComparing(p -> table.kind(p.column()) != Kind.TIME)
        .thenComparing(p -> END.matcher(words.get(p.column())).matches())
        .thenComparing(p -> -p.offsets())
        .thenComparing(p -> p.distinct() == 1);
  }

  private void addDateParts(Form form, List<Integer> open) {
    if (form == Form.YEAR
        && !addNamed(Part.MONTH, open, cell -> month(cell) > 0)
        && !addNamed(Part.WEEK, open, cell -> isCount(cell, 53))) {
      addNamed(Part.QUARTER, open, cell -> isCount(cell, 4));
    }
    if (form.compareTo(Form.WEEK) < 0 && !parts.containsKey(Part.WEEK)) {
      addNamed(Part.DAY, open, cell -> isCount(cell, 366));
    }
  }

  private void addTimeOfDay(List<Profile> profiles, List<Integer> open, boolean named) {
    profiles.stream()
        .filter(p -> p.clocks() && (named || !ASIDE.matcher(words.get(p.column())).matches()))
        .min(preference())
        .ifPresent(clock -> parts.put(Part.CLOCK, clock.column()));
    if (parts.containsKey(Part.CLOCK)) {
      return;
    }
    boolean hours = addNamed(Part.HOUR, open, cell -> isCount(cell, 2400));
    if (hours && addNamed(Part.MINUTE, open, cell -> isCount(cell, 60))) {
      return;
    }
    List<Integer> varying =
        open.stream().filter(c -> Set.copyOf(table.sample(c)).size() > 1 || !hours).toList();
    if (!addNamed(Part.PERIOD, varying, cell -> isCount(cell, hours ? 12 : 2400)) && !hours) {
      open.stream()
          .filter(column -> !parts.containsValue(column) && (named || cycles(column)))
          .findFirst()
          .ifPresent(column -> parts.put(Part.HOUR, column));
    }
  }

  /** Whether a column counts up through each day, whatever it is called. */
  private boolean cycles(int column) {
    List<String> cells = table.sample(column);
    List<String> dates = table.sample(parts.getOrDefault(Part.DAY, column(Part.DATE)));
    if (cells.size() < 23 || Set.copyOf(dates).size() * 12 > cells.size()) {
      return false;
    }
    long steps =
        IntStream.range(1, cells.size())
            .filter(
                i ->
                    isCount(cells.get(i), 300)
                        && Math.abs(count(cells.get(i)) - count(cells.get(i - 1))) == 1)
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
            + ". Name the column of times with --time, and say how they are written with"
            + " --date-format or --calendar. The columns are "
            + String.join(", ", names.subList(0, Math.min(names.size(), 20)))
            + ".");
  }

  /** The column of a part, or -1. */
  int column(Part part) {
    Integer column = parts.get(part);
    return column == null ? -1 : column;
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
        .mapToInt(part -> offsetInName(column(part)))
        .max()
        .orElseThrow();
  }

  private int offsetInName(int column) {
    String name = names.get(column).replaceAll("(?<=[a-z])(?=UTC|GMT)", " ");
    return name.contains("BST") ? Stamp.ABSENT : offsetIn(Cells.plain(name));
  }

  private static int offsetIn(String text) {
    Matcher zone = NAMED_OFFSET.matcher(text);
    if (!zone.find()) {
      return Stamp.ABSENT;
    }
    int minutes = zone.group(2) == null ? 0 : 60 * Integer.parseInt(zone.group(2));
    minutes += zone.group(3) == null ? 0 : Integer.parseInt(zone.group(3));
    return minutes > 14 * 60 ? Stamp.ABSENT : ("-".equals(zone.group(1)) ? -60 : 60) * minutes;
  }

  /** The offset in a column of zones: EDT, UTC+1 or +01:00. */
  static int offsetOf(String cell) {
    String text = Cells.plain(cell);
    int named = TimeWords.offset(text);
    return named != Stamp.ABSENT
        ? named
        : offsetIn(text.matches("[+-]\\d\\d:?\\d\\d") ? "utc" + text : text);
  }

  /** A month by name or number, or 0. */
  static int month(String cell) {
    int named = TimeWords.month(Cells.plain(cell).replace(".", ""));
    return named > 0 ? named : isCount(cell, 12) ? count(cell) : 0;
  }

  private static boolean isCount(String cell, int most) {
    return count(cell) >= 0 && count(cell) <= most;
  }

  /** The first number in a cell such as 7, HE07, 2B or Q3; or -1. */
  static int count(String cell) {
    int value = -1;
    for (int i = 0; i < cell.length() && value < 100_000; i++) {
      int digit = Character.digit(cell.charAt(i), 10);
      if (digit >= 0) {
        value = 10 * Math.max(0, value) + digit;
      } else if (value >= 0 || cell.charAt(i) == '-' || i > "period ".length()) {
        break;
      }
    }
    return value;
  }
}
