package io.loadcast.screen;

import io.loadcast.core.Internal;
import io.loadcast.core.Warning.Code;
import io.loadcast.series.LoadSeries;
import io.loadcast.series.Period;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * A stretch of readings that is not taken as it stands.
 *
 * @param from the first index
 * @param to the index after the last. A shift has only its first reading
 * @param value a typical or the worst reading of the stretch
 * @param usual the load that was expected there
 */
@Internal
public record Finding(Kind kind, int from, int to, double value, double usual) {
  /** What is wrong, and so what is done about it. */
  public enum Kind {
    OUTAGE,
    SPIKE,
    STUCK_METER,
    DEAD_METER,
    LEADING_ZEROS,
    TRAILING_ZEROS,
    UNIT_CHANGE,
    LEVEL_SHIFT,
    /** By the user. */
    EXCLUDED;

    /** Whether earlier readings are rescaled. Every other kind is set aside as a gap. */
    public boolean isShift() {
      return this == UNIT_CHANGE || this == LEVEL_SHIFT;
    }

    Optional<Code> code() {
      return this == EXCLUDED ? Optional.empty() : Optional.of(Code.valueOf(name()));
    }

    /** The word in tables, which is also the code of its warning. */
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  /** The number of intervals. */
  public int length() {
    return to - from;
  }

  /** For a shift, the new level over the old. */
  double ratio() {
    return value / usual;
  }

  /** The parts of a series that these periods leave out. */
  static List<Finding> excluded(List<Period> periods, LoadSeries series) {
    return periods.stream()
        .map(
            period ->
                new Finding(
                    Kind.EXCLUDED,
                    Math.max(0, period.from(series.grid())),
                    Math.min(series.size(), period.to(series.grid())),
                    0,
                    0))
        .filter(finding -> finding.length() > 0)
        .toList();
  }
}
