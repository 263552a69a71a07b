package io.loadcast.spark;

import io.loadcast.core.Messages;
import io.loadcast.fleet.Outcome;
import io.loadcast.fleet.SeriesForecast;
import java.io.Serializable;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.lang3.SerializationUtils;
import org.jspecify.annotations.Nullable;

/**
 * What became of one series, as it is stored and sent. It is a plain class of bytes and strings,
 * because Kryo, which a cluster may have chosen, cannot handle records or immutable lists.
 */
final class Packet implements Serializable {
  private static final long serialVersionUID = 1L;

  private final String name;
  private final String failure;
  private final String[] messages;
  private final byte @Nullable [] result;

  /** Takes an outcome whose result is one of {@link Wire}'s. */
  Packet(Outcome<? extends Serializable> outcome) {
    name = outcome.name();
    failure = outcome.failure();
    messages = outcome.messages().encoded().toArray(String[]::new);
    result = outcome.result() == null ? null : SerializationUtils.serialize(outcome.result());
  }

  /** The same without its result, for the driver to report. */
  private Packet(Packet whole) {
    name = whole.name;
    failure = whole.failure;
    messages = whole.messages;
    result = whole.result == null ? null : SerializationUtils.serialize("");
  }

  static Packet failure(String name, String reason, Messages said) {
    return new Packet(new Outcome<String>(name, null, reason, said));
  }

  String name() {
    return name;
  }

  boolean isFailure() {
    return result == null;
  }

  /** The outcome of a job that forecasts. */
  Outcome<SeriesForecast> forecast() {
    return open(sent -> (SeriesForecast) ((Wire.Sent) sent).receive().result());
  }

  Packet status() {
    return new Packet(this);
  }

  /** The outcome, with its result rebuilt from what was sent. */
  <T> Outcome<T> open(Function<Serializable, T> rebuild) {
    T value =
        result == null ? null : rebuild.apply(SerializationUtils.<Serializable>deserialize(result));
    return new Outcome<>(name, value, failure, Messages.decoded(List.of(messages)));
  }
}
