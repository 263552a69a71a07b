package io.loadcast.series;

import static java.util.stream.Collectors.toSet;

import io.loadcast.core.Internal;
import io.loadcast.state.State;
import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Set;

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
    holidays = Set.copyOf(holidays);
  }

  @Internal
  public State state() {
    return State.builder()
        .put("weekend", weekend.stream().mapToInt(DayOfWeek::getValue).sorted().toArray())
        .putTexts("holidays", holidays.stream().sorted().map(LocalDate::toString).toList())
        .build();
  }

  @Internal
  public static WorkCalendar restore(State state) {
    try {
      return new WorkCalendar(
          Arrays.stream(state.integers("weekend", 1, 7)).mapToObj(DayOfWeek::of).collect(toSet()),
          state.texts("holidays").stream().map(LocalDate::parse).collect(toSet()));
    } catch (DateTimeException e) {
      throw State.damaged("holidays");
    }
  }
}
