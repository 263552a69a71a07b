package io.loadcast.report;

import io.loadcast.core.Internal;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The load's unit, such as MW, or empty if it is not known. */
@Internal
public record Unit(String symbol) {
  public static final Unit NONE = new Unit("");

  private static final Pattern IN_HEADING =
      Pattern.compile("(?i)(?<![a-z])([kmgt])(wh?|vah?)(?![a-z])|[(\\[](wh?)[)\\]]");

  /** The unit that a heading such as "Load (MW)" or "demand_kwh" names. */
  public static Unit inHeading(String heading) {
    Matcher found = IN_HEADING.matcher(heading);
    if (!found.find()) {
      return NONE;
    }
    String letters = found.group(3) == null ? found.group() : found.group(3);
    return new Unit(letters.toUpperCase(Locale.ROOT).replace('K', 'k').replace('H', 'h'));
  }

  /** A number with the unit after it. */
  String after(String number) {
    return symbol.isEmpty() ? number : number + "\u00a0" + symbol;
  }

  /** An axis's title. */
  String titling(String quantity) {
    return symbol.isEmpty() ? quantity : quantity + " (" + symbol + ")";
  }

  boolean isPower() {
    return symbol.matches("(?i)[kmgt]?(w|va)");
  }

  /** The unit of a sum over time, or none unless this is a known unit of power or energy. */
  Unit ofEnergy() {
    return isPower() ? new Unit(symbol + "h") : symbol.matches("(?i)[kmgt]?(w|va)h") ? this : NONE;
  }
}
