package io.loadcast.compute.parallel;

import io.loadcast.core.Internal;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * A value that a thread binds for a while, and that the jobs it gives to {@link Parallel} see too,
 * on whichever thread they run. It stands in for the {@code ScopedValue} of later Javas.
 */
@Internal
public final class Inherited<T> {
  private static final ThreadLocal<Map<Inherited<?>, Object>> BINDINGS =
      ThreadLocal.withInitial(Map::of);

  private final Class<T> type;

  /** Unbound on every thread. */
  public Inherited(Class<T> type) {
    this.type = type;
  }

  /** Closing it, on the thread that made it, brings back what was bound before. */
  public interface Binding extends AutoCloseable {
    @Override
    void close();
  }

  public Optional<T> get() {
    return Optional.ofNullable(BINDINGS.get().get(this)).map(type::cast);
  }

  public Binding bind(T value) {
    Map<Inherited<?>, Object> extended = new HashMap<>(BINDINGS.get());
    extended.put(this, value);
    Map<Inherited<?>, Object> before = adopt(extended);
    return () -> adopt(before);
  }

  static Map<Inherited<?>, Object> bindings() {
    return BINDINGS.get();
  }

  /** Returns the bindings that these replace. */
  static Map<Inherited<?>, Object> adopt(Map<Inherited<?>, Object> bindings) {
    Map<Inherited<?>, Object> before = BINDINGS.get();
    BINDINGS.set(bindings);
    return before;
  }
}
