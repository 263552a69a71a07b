package io.loadcast.series;

import io.loadcast.core.Internal;
import io.loadcast.state.State;
import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The days on which people do not work. A holiday column in the data adds to it.
 *
 * @param weekend the weekly days of rest
 * @param holidays public holidays, past and future
 */
public record WorkCalendar(Set<DayOfWeek> weekend, Set<LocalDate> holidays) {
  /** Saturday and Sunday, and no holidays. */
  public static final WorkCalendar DEFAULT =
      new WorkCalendar(Set.of(DayOfWeek.SATURDAY, DayOfWeek.SUNDAY), Set.of());

  /** Copies both sets. */
  public WorkCalendar {
    weekend = Set.copyOf(weekend);
    holidays = HolidaySet.of(holidays);
  }

  /** The holidays with their names. */
  @Internal
  public HolidaySet named() {
    return HolidaySet.of(holidays);
  }

  /** Whether the date is a weekly day of rest, and is not worked to make up for a holiday. */
  @Internal
  public boolean isWeekend(LocalDate date) {
    return weekend.contains(date.getDayOfWeek()) && !named().isWorked(date);
  }

  /** The calendar on which a model that was trained on this one forecasts data that has another. */
  @Internal
  public WorkCalendar forData(WorkCalendar given) {
    if (given.equals(DEFAULT)) {
      return this;
    }
    return new WorkCalendar(
        given.weekend, given.holidays.isEmpty() ? holidays : given.named().after(named()));
  }

  /** Calendars are equal if their days of rest, holidays, names and make-up days are. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof WorkCalendar calendar
        && weekend.equals(calendar.weekend)
        && named().hasSameDetails(calendar.named());
  }

  @Override
  public int hashCode() {
    return Objects.hash(weekend, holidays);
  }

  @Internal
  public State state() {
    State.Builder state =
        State.builder()
            .put("weekend", weekend.stream().mapToInt(DayOfWeek::getValue).sorted().toArray())
            .putTexts("holidays", named().dateTexts());
    if (!named().nameTexts().isEmpty()) {
      state
          .putTexts("holiday_names", named().nameTexts())
          .putTexts("workdays", named().workdayTexts());
    }
    return state.build();
  }

  @Internal
  public static WorkCalendar restore(State state) {
    try {
      return new WorkCalendar(
          Arrays.stream(state.integers("weekend", 1, 7))
              .mapToObj(DayOfWeek::of)
              .collect(Collectors.toSet()),
          HolidaySet.parse(
              state.texts("holidays"),
              state.has("holiday_names") ? state.texts("holiday_names") : List.of(),
              state.has("workdays") ? state.texts("workdays") : List.of()));
    } catch (DateTimeException e) {
      throw State.damaged("holidays");
    }
  }
}
