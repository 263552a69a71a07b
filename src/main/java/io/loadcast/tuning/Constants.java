package io.loadcast.tuning;

import io.loadcast.core.Internal;
import io.loadcast.state.State;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Objects;
import java.util.Properties;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The value of every {@link Constant} for one model. It is immutable. */
@Internal
public final class Constants {
  /** What new models are fitted with. */
  public static final Constants CURRENT = new Constants(Constant::current);

  /** No constant is larger, so a damaged one cannot ask for endless work. */
  private static final double MOST = 10_000;

  private static final int MOST_VALUES = 8;

  private final double[][] values;

  private Constants(Function<Constant, double[]> source) {
    values = Arrays.stream(Constant.values()).map(source).toArray(double[][]::new);
  }

  public double get(Constant constant) {
    return get(constant, 0);
  }

  /** One value of a constant that has several. */
  public double get(Constant constant, int index) {
    return values[constant.ordinal()][index];
  }

  public int whole(Constant constant) {
    return (int) get(constant);
  }

  public double[] all(Constant constant) {
    return values[constant.ordinal()].clone();
  }

  /** Each as text, which keeps a manifest short and easy to read. */
  public State state() {
    State.Builder state = State.builder();
    for (Constant constant : Constant.values()) {
      state.put(
          constant.key(),
          Arrays.stream(all(constant))
              .mapToObj(value -> BigDecimal.valueOf(value).stripTrailingZeros().toPlainString())
              .collect(Collectors.joining(", ")));
    }
    return state.build();
  }

  /** Those that a state holds under {@code constants}, and for the rest their earlier values. */
  public static Constants within(State parent) {
    State saved = parent.has("constants") ? parent.child("constants") : State.builder().build();
    return new Constants(
        constant ->
            parse(
                constant,
                saved.has(constant.key())
                    ? saved.text(constant.key())
                    : Unsaved.VALUES.getProperty(constant.key(), "")));
  }

  private static double[] parse(Constant constant, String text) {
    try {
      double[] values =
          Arrays.stream(text.split(",", -1)).mapToDouble(Double::parseDouble).toArray();
      State.require(
          values.length >= Math.min(constant.current().length, MOST_VALUES)
              && values.length <= MOST_VALUES
              && Arrays.stream(values).allMatch(value -> value >= 0 && value <= MOST),
          constant.key());
      return values;
    } catch (NumberFormatException e) {
      throw State.damaged(constant.key());
    }
  }

  /** Read only when an older zip needs it. */
  private static final class Unsaved {
    private static final Properties VALUES = new Properties();

    static {
      try (InputStream in = Constants.class.getResourceAsStream("unsaved.properties")) {
        VALUES.load(Objects.requireNonNull(in));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
