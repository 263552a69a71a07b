package io.loadcast.io.format;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A scalar, a list or an object of JSON.
 *
 * @param text a scalar's, and otherwise null
 * @param keys an object's, one for each item
 */
record JsonValue(int line, @Nullable String text, List<String> keys, List<JsonValue> items) {
  private static final JsonValue ABSENT = text(0, "");

  static JsonValue text(int line, String text) {
    return new JsonValue(line, text, List.of(), List.of());
  }

  static JsonValue list(int line, List<JsonValue> items) {
    return new JsonValue(line, null, List.of(), items);
  }

  boolean isScalar() {
    return text != null;
  }

  boolean isObject() {
    return !keys.isEmpty();
  }

  /** Whether it has items, all of them scalars. */
  boolean isFlat() {
    return !items.isEmpty() && items.stream().allMatch(JsonValue::isScalar);
  }

  /** A scalar's text; empty for anything else. */
  String cell() {
    return text == null ? "" : text;
  }

  /** An object's value, or an empty scalar if it has no such key. */
  JsonValue get(String key) {
    return keys.contains(key) ? items.get(keys.indexOf(key)) : ABSENT;
  }
}
