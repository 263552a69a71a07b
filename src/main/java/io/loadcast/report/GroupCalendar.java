package io.loadcast.report;

import java.util.List;

/**
 * Draws the maps' groups across the year: a strip for each type of day, numbered as well as tinted.
 */
final class GroupCalendar {
  private GroupCalendar() {}

  /** Takes a row for each type of day and week of the year. */
  static Tag of(TableColumns weeks) {
    Tag calendar =
        Tag.of(
            "div.calendar",
            Tag.of("b"),
            Tag.of("div.months", Times.MONTHS.stream().map(month -> Tag.of("i", month)).toList()));
    List<String> order = weeks.texts("group").stream().distinct().toList();
    weeks
        .by("day_type")
        .forEach(
            (type, its) ->
                calendar.add(
                    Tag.of("b", Words.heading(type)),
                    strip(its.sortedBy("week").texts("group"), order)));
    return calendar;
  }

  private static Tag strip(List<String> groups, List<String> order) {
    Tag strip = Tag.of("div");
    int first = 0;
    for (int week = 1; week <= groups.size(); week++) {
      String group = groups.get(first);
      if (week == groups.size() || !groups.get(week).equals(group)) {
        strip.add(
            Tag.of("span", group)
                .with("title", "Group " + group + ": weeks " + (first + 1) + " to " + week)
                .with(
                    "style",
                    "flex:"
                        + (week - first)
                        + ";--group:var(--"
                        + Ink.nth(order.indexOf(group)).name()
                        + ")"));
        first = week;
      }
    }
    return strip;
  }
}
