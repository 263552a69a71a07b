package io.loadcast.io.format;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.loadcast.core.Cancellation;
import io.loadcast.core.InputException;
import io.loadcast.io.cell.Cells;
import io.loadcast.io.cell.NumberText;
import io.loadcast.io.table.ReadLimits;
import io.loadcast.io.table.RowSource;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;

/** Parses JSON, or a JSON value on each line, and gives the largest table in it. */
final class JsonSource {
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .disable(StreamReadFeature.AUTO_CLOSE_SOURCE)
          .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
          .build();

  private final String name;
  private final JsonParser parser;

  private JsonSource(String name, JsonParser parser) {
    this.name = name;
    this.parser = parser;
  }

  static RowSource rows(String name, Reader text) throws IOException {
    List<JsonValue> values = new ArrayList<>();
    try (JsonParser parser = FACTORY.createParser(text)) {
      JsonSource source = new JsonSource(name, parser);
      while (parser.nextToken() != null) {
        values.add(source.value(1));
      }
    } catch (JsonProcessingException e) {
      String line = e.getLocation() == null ? "" : ", line " + e.getLocation().getLineNr();
      throw new InputException(
          name + line + ": the JSON is malformed or cut short. Fetch or save it again.", e);
    }
    return JsonTable.rows(name, values.size() == 1 ? values.get(0) : JsonValue.list(1, values));
  }

  private JsonValue value(int depth) throws IOException {
    int line = parser.currentTokenLocation().getLineNr();
    JsonToken token = parser.currentToken();
    if (token.isScalarValue()) {
      return JsonValue.text(
          line,
          token == JsonToken.VALUE_NULL ? "" : NumberText.typed(Cells.trimmed(parser.getText())));
    }
    if (depth > ReadLimits.NESTING) {
      throw ReadLimits.passed(
          name + ", line " + line,
          ReadLimits.NESTING,
          "levels of nesting",
          "Give a list of records.");
    }
    Cancellation.check();
    List<String> keys = new ArrayList<>();
    List<JsonValue> items = new ArrayList<>();
    while (!parser.nextToken().isStructEnd()) {
      if (token == JsonToken.START_OBJECT) {
        keys.add(parser.currentName());
        parser.nextToken();
      }
      items.add(value(depth + 1));
    }
    return new JsonValue(line, null, List.copyOf(keys), List.copyOf(items));
  }
}
