package io.loadcast.serve;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Maps, lists, text, whole numbers and booleans as JSON. */
final class Json {
  static final String TYPE = "application/json";

  /** Text that is JSON already. */
  record Raw(String text) {}

  private Json() {}

  /** An object of these keys and values, which alternate. */
  static Map<String, Object> object(Object... entries) {
    Map<String, Object> all = new LinkedHashMap<>();
    for (int i = 0; i < entries.length; i += 2) {
      all.put(entries[i].toString(), entries[i + 1]);
    }
    return all;
  }

  static String text(Object value) {
    if (value instanceof Map<?, ?> map) {
      return map.entrySet().stream()
          .map(one -> text(one.getKey()) + ": " + text(one.getValue()))
          .collect(Collectors.joining(", ", "{", "}"));
    }
    if (value instanceof List<?> list) {
      return list.stream().map(Json::text).collect(Collectors.joining(", ", "[", "]"));
    }
    if (value instanceof String words) {
      return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(words)) + '"';
    }
    return value instanceof Raw raw ? raw.text : value.toString();
  }
}
