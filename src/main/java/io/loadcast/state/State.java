package io.loadcast.state;

import io.loadcast.core.InputException;
import io.loadcast.core.Internal;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * What a model needs to be rebuilt, as a tree of plain values with no class names in it.
 *
 * <p>A value is a {@code String}, {@code Boolean}, {@code Long}, {@code Double}, {@code double[]},
 * rectangular {@code double[][]}, another {@code State}, or a list of strings, longs or states. A
 * model zip keeps the arrays as NumPy files and the rest as JSON, so keys are part of the format.
 * They are in snake case. Arrays are shared, not copied: neither side may change them.
 *
 * <p>A state may come from an untrusted zip, so every getter checks what it finds.
 */
@Internal
public final class State {
  private final Map<String, Object> values;

  private State(Map<String, Object> values) {
    this.values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
  }

  /** An empty builder. */
  public static Builder builder() {
    return new Builder();
  }

  /** A state over values of the allowed types, as a reader of files has them. */
  public static State of(Map<String, Object> values) {
    return new State(values);
  }

  /** The entries of several states, none of which may have a key of another. */
  public static State joined(State... parts) {
    Map<String, Object> all = new LinkedHashMap<>();
    for (State part : parts) {
      part.values.forEach(
          (key, value) -> {
            if (all.put(key, value) != null) {
              throw new IllegalArgumentException("Two parts have " + key);
            }
          });
    }
    return new State(all);
  }

  /** Refuses a state whose parts do not fit together; {@code what} names the part. */
  public static void require(boolean holds, String what) {
    if (!holds) {
      throw damaged(what);
    }
  }

  /** The error for a part that is missing or makes no sense. */
  public static InputException damaged(String what) {
    return new InputException(
        "the model is damaged: \""
            + what
            + "\" is missing or wrong. Copy it again, or retrain it.");
  }

  /** Every entry, in the order of writing. */
  public Map<String, Object> entries() {
    return values;
  }

  public boolean has(String key) {
    return values.containsKey(key);
  }

  public String text(String key) {
    return get(key, String.class);
  }

  public boolean flag(String key) {
    return get(key, Boolean.class);
  }

  public double number(String key) {
    return get(key, Number.class).doubleValue();
  }

  public long whole(String key) {
    return get(key, Long.class);
  }

  /** A whole number from {@code least} to {@code most}, so that it is safe as a size. */
  public int integer(String key, int least, int most) {
    long value = whole(key);
    require(value >= least && value <= most, key);
    return (int) value;
  }

  /** Whole numbers, each from {@code least} to {@code most}. */
  public int[] integers(String key, int least, int most) {
    List<Long> list = list(key, Long.class);
    require(list.stream().allMatch(value -> value >= least && value <= most), key);
    return list.stream().mapToInt(Long::intValue).toArray();
  }

  public double[] vector(String key) {
    return get(key, double[].class);
  }

  /** A vector that must have the given length. */
  public double[] vector(String key, int length) {
    double[] vector = vector(key);
    require(vector.length == length, key);
    return vector;
  }

  public double[][] matrix(String key) {
    return get(key, double[][].class);
  }

  /** A matrix whose rows must have the given length. */
  public double[][] matrix(String key, int columns) {
    double[][] matrix = matrix(key);
    require(Arrays.stream(matrix).allMatch(row -> row.length == columns), key);
    return matrix;
  }

  public State child(String key) {
    return get(key, State.class);
  }

  public List<State> children(String key) {
    return list(key, State.class);
  }

  public List<String> texts(String key) {
    return list(key, String.class);
  }

  /** The constant that {@link Builder#put(String, Enum)} wrote. */
  public <E extends Enum<E>> E choice(String key, Class<E> type) {
    String name = text(key);
    return Arrays.stream(type.getEnumConstants())
        .filter(constant -> constant.name().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(() -> damaged(key));
  }

  private <T> List<T> list(String key, Class<T> type) {
    List<?> list = get(key, List.class);
    require(list.stream().allMatch(type::isInstance), key);
    return list.stream().map(type::cast).toList();
  }

  private <T> T get(String key, Class<T> type) {
    Object value = values.get(key);
    if (!type.isInstance(value)) {
      throw damaged(key);
    }
    return type.cast(value);
  }

  /** Collects the entries of a state. */
  public static final class Builder {
    private final Map<String, Object> values = new LinkedHashMap<>();

    private Builder() {}

    public Builder put(String key, String value) {
      return set(key, value);
    }

    public Builder put(String key, boolean value) {
      return set(key, value);
    }

    public Builder put(String key, long value) {
      return set(key, value);
    }

    public Builder put(String key, double value) {
      return set(key, value);
    }

    public Builder put(String key, Enum<?> value) {
      return set(key, value.name().toLowerCase(Locale.ROOT));
    }

    public Builder put(String key, int[] value) {
      return set(key, Arrays.stream(value).asLongStream().boxed().toList());
    }

    public Builder put(String key, double[] value) {
      return set(key, value);
    }

    public Builder put(String key, double[][] value) {
      return set(key, value);
    }

    public Builder put(String key, State value) {
      return set(key, value);
    }

    public Builder putTexts(String key, List<String> value) {
      return set(key, List.copyOf(value));
    }

    public Builder putChildren(String key, List<State> value) {
      return set(key, List.copyOf(value));
    }

    public State build() {
      return new State(values);
    }

    private Builder set(String key, Object value) {
      values.put(key, value);
      return this;
    }
  }
}
