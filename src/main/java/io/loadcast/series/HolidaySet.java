package io.loadcast.series;

import io.loadcast.core.Internal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.AbstractSet;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Holidays with what else is known of them: their names, and the weekend days that are worked to
 * make up for them. It is immutable, and equals any set of the same dates.
 */
@Internal
public final class HolidaySet extends AbstractSet<LocalDate> {
  private final Map<LocalDate, String> names;
  private final Set<LocalDate> workdays;
  private final Predicate<Set<LocalDate>> isEarlierEdition;

  /** Holidays by name, which is empty where none is known. */
  public HolidaySet(Map<LocalDate, String> names, Set<LocalDate> workdays) {
    this(names, workdays, dates -> false);
  }

  /**
   * The holidays of a place.
   *
   * @param isEarlierEdition whether some dates are what release 0.1.0 gave for the same place
   */
  public HolidaySet(
      Map<LocalDate, String> names,
      Set<LocalDate> workdays,
      Predicate<Set<LocalDate>> isEarlierEdition) {
    this.names = Collections.unmodifiableMap(new HashMap<>(names));
    this.workdays = Set.copyOf(workdays);
    this.isEarlierEdition = isEarlierEdition;
  }

  /** These dates, with their names if they have any. */
  public static HolidaySet of(Collection<LocalDate> dates) {
    if (dates instanceof HolidaySet named) {
      return named;
    }
    Map<LocalDate, String> names = new HashMap<>();
    List.copyOf(dates).forEach(date -> names.put(date, ""));
    return new HolidaySet(names, Set.of());
  }

  /** Dates in ISO 8601, with a name for each or with none. */
  public static HolidaySet parse(List<String> dates, List<String> names, List<String> workdays) {
    if (!names.isEmpty() && names.size() != dates.size()) {
      throw new DateTimeException("The holidays' names do not match their dates.");
    }
    Map<LocalDate, String> named = new HashMap<>();
    for (int i = 0; i < dates.size(); i++) {
      named.put(LocalDate.parse(dates.get(i)), names.isEmpty() ? "" : names.get(i));
    }
    return new HolidaySet(
        named, workdays.stream().map(LocalDate::parse).collect(Collectors.toSet()));
  }

  /** The holiday's name; empty if it has none, or the date is no holiday. */
  public String name(LocalDate date) {
    return names.getOrDefault(date, "");
  }

  /** The dates in order, as {@link #parse} takes them. */
  public List<String> dateTexts() {
    return stream().sorted().map(LocalDate::toString).toList();
  }

  /** The names in the order of their dates; none if no date has one. */
  public List<String> nameTexts() {
    return names.values().stream().allMatch(String::isEmpty)
        ? List.of()
        : stream().sorted().map(this::name).toList();
  }

  /** The make-up working days in order. */
  public List<String> workdayTexts() {
    return workdays.stream().sorted().map(LocalDate::toString).toList();
  }

  boolean isWorked(LocalDate date) {
    return workdays.contains(date);
  }

  boolean hasSameDetails(HolidaySet other) {
    return names.equals(other.names) && workdays.equals(other.workdays);
  }

  /** These holidays, except in the years of an earlier edition that a model was trained on. */
  HolidaySet after(HolidaySet saved) {
    if (saved.isEmpty() || !saved.names.containsValue("") || !isEarlierEdition.test(saved)) {
      return this;
    }
    int first = Collections.min(saved).getYear();
    int last = Collections.max(saved).getYear();
    Predicate<LocalDate> reached = date -> date.getYear() >= first && date.getYear() <= last;
    Map<LocalDate, String> merged = new HashMap<>(names);
    merged.keySet().removeIf(reached);
    merged.putAll(saved.names);
    return new HolidaySet(
        merged, workdays.stream().filter(reached.negate()).collect(Collectors.toSet()));
  }

  @Override
  public boolean contains(@Nullable Object date) {
    return names.containsKey(date);
  }

  @Override
  public Iterator<LocalDate> iterator() {
    return names.keySet().iterator();
  }

  @Override
  public int size() {
    return names.size();
  }

  /** The same without the holidays and the make-up days that pass a test. */
  public HolidaySet without(Predicate<LocalDate> dropped) {
    Map<LocalDate, String> kept = new HashMap<>(names);
    kept.keySet().removeIf(dropped);
    Set<LocalDate> worked = new HashSet<>(workdays);
    worked.removeIf(dropped);
    return new HolidaySet(kept, worked);
  }
}
