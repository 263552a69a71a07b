package io.loadcast.cli;

import io.loadcast.core.InputException;
import io.loadcast.forecast.Horizon;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say what to forecast by the clock, where {@code --horizon} counts steps. */
final class PeriodOptions {
  @Option(
      names = "--for",
      paramLabel = "PERIOD",
      description =
          "In place of --horizon: tomorrow, a date, or A..B, however late the readings are.")
  private @Nullable String period;

  @Option(
      names = "--issue-at",
      paramLabel = "TIME",
      description =
          "When the forecast is issued: 09:00, a date and time, or now. Nothing later is used."
              + " Default: when the readings end.")
  private @Nullable String issueTime;

  /** What these options and {@code --horizon} ask for together. */
  Horizon with(@Nullable String steps) {
    if (period != null && steps != null) {
      throw new InputException(
          "--for and --horizon both say what to forecast. Leave out one of the two.");
    }
    Horizon length =
        period != null
            ? Horizon.covering(period)
            : steps == null ? Horizon.usual() : Horizon.parse(steps);
    return issueTime == null ? length : length.withIssueTime(issueTime);
  }
}
