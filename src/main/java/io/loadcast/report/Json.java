package io.loadcast.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Writes maps, lists, arrays and plain values as JSON that can stand inside a script element. */
final class Json {
  private static final JsonFactory FACTORY = new JsonFactory();

  /** More than any screen or tooltip shows, and a third of the length of a whole double. */
  private static final MathContext DRAWN = new MathContext(6);

  private Json() {}

  static String of(Object value) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = FACTORY.createGenerator(text)) {
      write(value, json);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString().replace("<", "\\u003c");
  }

  private static void write(Object value, JsonGenerator json) throws IOException {
    if (value instanceof Map<?, ?> map) {
      json.writeStartObject();
      // Sorted, since the order of Map.of changes from run to run and a report should not.
      for (Map.Entry<?, ?> field : new TreeMap<>(map).entrySet()) {
        json.writeFieldName(field.getKey().toString());
        write(field.getValue(), json);
      }
      json.writeEndObject();
    } else if (value instanceof List<?> list) {
      json.writeStartArray();
      for (Object item : list) {
        write(item, json);
      }
      json.writeEndArray();
    } else if (value instanceof double[] numbers) {
      json.writeStartArray();
      for (double number : numbers) {
        json.writeRawValue(rounded(number));
      }
      json.writeEndArray();
    } else {
      json.writeObject(value);
    }
  }

  private static String rounded(double number) {
    if (!Double.isFinite(number)) {
      return "null";
    }
    return number == (long) number
        ? Long.toString((long) number)
        : BigDecimal.valueOf(number).round(DRAWN).stripTrailingZeros().toString();
  }
}
