package io.loadcast.screen;

import java.util.function.DoubleUnaryOperator;

/** A change from one scale of temperature to another. */
enum Conversion {
  NONE("", "", value -> value),
  FAHRENHEIT_TO_CELSIUS("Fahrenheit", "Celsius", value -> (value - 32) / 1.8),
  CELSIUS_TO_FAHRENHEIT("Celsius", "Fahrenheit", value -> value * 1.8 + 32),
  KELVIN_TO_CELSIUS("kelvin", "Celsius", value -> value - 273.15),
  CELSIUS_TO_KELVIN("Celsius", "kelvin", value -> value + 273.15),
  TENTHS_TO_DEGREES("tenths of a degree", "degrees", value -> value / 10);

  final String from;
  final String to;

  @SuppressWarnings("ImmutableEnumChecker") // A formula with no state.
  private final DoubleUnaryOperator formula;

  Conversion(String from, String to, DoubleUnaryOperator formula) {
    this.from = from;
    this.to = to;
    this.formula = formula;
  }

  double of(double value) {
    return formula.applyAsDouble(value);
  }
}
