package io.loadcast.screen;

import io.loadcast.core.Internal;
import io.loadcast.core.Warning;
import java.math.BigDecimal;

/** A driver's values from one index up to another that are impossible, or were converted. */
@Internal
public record DriverFault(String driver, int from, int to, double value, Conversion conversion) {
  public Warning.Code code() {
    return conversion == Conversion.NONE
        ? Warning.Code.IMPOSSIBLE_DRIVER
        : Warning.Code.TEMPERATURE_SCALE;
  }

  /** What was seen, for a table or a sentence. */
  public String detail() {
    return conversion == Conversion.NONE
        ? driver
            + " is "
            + BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
            + ", which it cannot have been"
        : driver + " seems to be in " + conversion.from;
  }
}
