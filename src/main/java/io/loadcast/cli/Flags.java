package io.loadcast.cli;

import static java.util.Map.entry;

import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Rewords the library's messages for the command line. The library names an option by its Java
 * method, as {@code withZone()} or {@code withLabel(end)}, which here becomes {@code --zone} or
 * {@code --label end}.
 */
final class Flags {
  private static final Map<String, String> BY_METHOD =
      Map.ofEntries(
          // Reading.
          entry("withTime", "--time"),
          entry("withTargets", "--target"),
          entry("withSeries", "--series"),
          entry("withDrivers", "--drivers"),
          entry("withPast", "--past"),
          entry("withJoin", "--join"),
          entry("withRegister", "--register"),
          entry("ForecastFile", "--forecast"),
          entry("withNet", "--net"),
          entry("withAttributes", "--static or --groups"),
          entry("withZone", "--zone"),
          entry("withLabel", "--label"),
          entry("withCalendar", "--calendar"),
          entry("withDateFormat", "--date-format"),
          entry("withDecimal", "--decimal"),
          entry("withEncoding", "--encoding"),
          entry("withSheet", "--sheet"),
          entry("withResampling", "--resample"),
          entry("withHolidays", "--holidays"),
          entry("withWeekend", "--weekend"),
          // Devices.
          entry("withDevice", "--device"),
          entry("withThreads", "--threads"),
          // Models, fleets and backtests.
          entry("Forecasters.named", "--model"),
          entry("NamedForecaster.with", "--set"),
          entry("withBranch", "--branch"),
          entry("withExcluded", "--exclude"),
          entry("withFloor", "--floor"),
          entry("withCeiling", "--ceiling"),
          entry("withOnly", "--only"),
          entry("withTotal", "--total"),
          entry("withGroups", "--groups"),
          entry("withReconciliation", "--reconcile"),
          entry("Horizon.parse", "--horizon"),
          entry("Backtest.from", "--from"),
          entry("Horizon.covering", "--for"),
          entry("withIssueTime", "--issue-at"),
          entry("withDelay", "--delay"),
          entry("Forecast.aggregate", "--aggregate"),
          entry("withStep", "--step"),
          entry("withRefit", "--refit"));

  /** The argument may hold one more pair of brackets, as the name of a column often does. */
  private static final Pattern CALL =
      Pattern.compile(
          "\\b("
              + String.join("|", BY_METHOD.keySet()).replace(".", "\\.")
              + ")\\(((?:[^()]++|\\([^()]*+\\)){0,20})\\)");

  private Flags() {}

  static String reword(String message) {
    return CALL.matcher(message).replaceAll(call -> Matcher.quoteReplacement(flag(call)));
  }

  private static String flag(MatchResult call) {
    String value = call.group(2);
    // After a space, an offset such as -05:00 would be taken for another flag.
    String joint = value.isEmpty() ? "" : value.matches("[+-]\\d\\d:\\d\\d") ? "=" : " ";
    return BY_METHOD.get(call.group(1)) + joint + value;
  }
}
