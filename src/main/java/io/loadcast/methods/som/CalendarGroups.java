package io.loadcast.methods.som;

import io.loadcast.state.State;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * What the years' clusters have in common, as a group for each day type and week of the year. So a
 * future day's group comes from the calendar, and never from its own load.
 */
final class CalendarGroups {
  private static final int WEEKS = 52;

  /** A shorter spell is one year's weather, and not a season. */
  private static final int SHORTEST_SPELL = 4;

  private static final DateTimeFormatter DAY = DateTimeFormatter.ofPattern("d MMM", Locale.ENGLISH);

  /** The group of each day type's weeks in turn. */
  private final int[] groups;

  private CalendarGroups(int[] groups) {
    this.groups = groups;
  }

  /** Each day type has groups of its own. One never seen shares those of the type before it. */
  static CalendarGroups of(PeakDays days, int[] labels) {
    int[] groups = new int[DayKind.values().length * WEEKS];
    int next = 0;
    for (DayKind kind : DayKind.values()) {
      int from = kind.slot() * WEEKS;
      if (days.kinds().contains(kind)) {
        int[] weeks = spells(votes(days, labels, kind));
        List<Integer> order = Arrays.stream(weeks).distinct().boxed().toList();
        for (int week = 0; week < WEEKS; week++) {
          groups[from + week] = next + order.indexOf(weeks[week]);
        }
        next += order.size();
      } else if (from > 0) {
        System.arraycopy(groups, from - WEEKS, groups, from, WEEKS);
      }
    }
    return new CalendarGroups(groups);
  }

  /** Each day votes for its cluster in its own week, and less in those around it. */
  private static double[][] votes(PeakDays days, int[] labels, DayKind kind) {
    double[][] votes = new double[WEEKS][Arrays.stream(labels).max().orElseThrow() + 1];
    for (int day = 0; day < days.size(); day++) {
      for (int week = 0; days.kinds().get(day) == kind && week < WEEKS; week++) {
        int apart = Math.abs(week - week(days.dates().get(day)));
        double near = Math.min(apart, WEEKS - apart) / 2.0;
        votes[week][labels[day]] += 1 / (1 + near * near * near * near);
      }
    }
    return votes;
  }

  /** Each week's winner, with the shortest spells given to the neighbour that they favour. */
  static int[] spells(double[][] votes) {
    int[] winners = new int[WEEKS];
    Arrays.setAll(
        winners,
        week ->
            IntStream.range(0, votes[week].length)
                .boxed()
                .max(Comparator.comparingDouble(label -> votes[week][label]))
                .orElseThrow());
    while (true) {
      Spell spell =
          Spell.all(winners).stream().min(Comparator.comparingInt(Spell::weeks)).orElseThrow();
      if (spell.weeks() >= SHORTEST_SPELL) {
        return winners;
      }
      int before = winners[(spell.first() + WEEKS - 1) % WEEKS];
      int after = winners[(spell.first() + spell.weeks()) % WEEKS];
      double lead = spell.each().mapToDouble(w -> votes[w][before] - votes[w][after]).sum();
      spell.each().forEach(week -> winners[week] = lead >= 0 ? before : after);
    }
  }

  /** Weeks in a row with one value. They may run over the new year. */
  private record Spell(int first, int weeks) {
    static List<Spell> all(int[] values) {
      List<Spell> spells = new ArrayList<>();
      for (int first = 0; first < WEEKS; first++) {
        if (values[first] != values[(first + WEEKS - 1) % WEEKS]) {
          int weeks = 1;
          while (values[(first + weeks) % WEEKS] == values[first]) {
            weeks++;
          }
          spells.add(new Spell(first, weeks));
        }
      }
      return spells.isEmpty() ? List.of(new Spell(0, WEEKS)) : spells;
    }

    IntStream each() {
      return IntStream.range(first, first + weeks).map(week -> week % WEEKS);
    }

    String dates() {
      return weeks == WEEKS
          ? "all year"
          : DAY.format(start(first)) + " to " + DAY.format(start(first + weeks).minusDays(1));
    }

    private static LocalDate start(int week) {
      return LocalDate.ofYearDay(2001, 1 + 7 * (week % WEEKS));
    }
  }

  /** Weeks run from 1 January on the same dates every year, and the last takes the odd day. */
  private static int week(LocalDate date) {
    return Math.min(WEEKS - 1, (date.withYear(2001).getDayOfYear() - 1) / 7);
  }

  int count() {
    return Arrays.stream(groups).max().orElseThrow() + 1;
  }

  int of(DayKind kind, LocalDate date) {
    return groups[kind.slot() * WEEKS + week(date)];
  }

  int[] byWeek(DayKind kind) {
    return Arrays.copyOfRange(groups, kind.slot() * WEEKS, (kind.slot() + 1) * WEEKS);
  }

  /** The parts of the year that a day type spends in a group, such as "9 Apr to 3 Jun". */
  String dates(DayKind kind, int group) {
    int[] weeks = byWeek(kind);
    return String.join(
        ", ",
        Spell.all(weeks).stream()
            .filter(s -> weeks[s.first()] == group)
            .map(Spell::dates)
            .toList());
  }

  State state() {
    return State.builder().put("group_by_day_type_and_week", groups).build();
  }

  static CalendarGroups restore(State state, int count) {
    int[] groups = state.integers("group_by_day_type_and_week", 0, count - 1);
    State.require(groups.length == DayKind.values().length * WEEKS, "group_by_day_type_and_week");
    return new CalendarGroups(groups);
  }
}
