package io.loadcast.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.loadcast.core.InputException;
import io.loadcast.core.Version;
import io.loadcast.state.Sha256;
import io.loadcast.state.State;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads what {@link StateWriter} wrote, trusting none of it. It builds only plain values. */
final class StateReader {
  private static final int VALUE_OVERHEAD_BYTES = 160;
  private static final int MOST_CHECKSUM_BYTES = 1024;

  private final Entries entries;
  private final JsonParser json;

  private StateReader(Entries entries, JsonParser json) {
    this.entries = entries;
    this.json = json;
  }

  static State read(Entries entries) throws IOException {
    if (!entries.has(Manifest.NAME)) {
      throw Refusal.foreign(
          entries.has("coefficients.bin")
              ? "it is a Deeplearning4j network"
              : "it has no " + Manifest.NAME);
    }
    byte[] manifest = entries.bytes(Manifest.NAME, Manifest.MOST_BYTES);
    requireOurFormat(manifest, entries.allowance());
    String checksum = new String(entries.bytes(Manifest.CHECKSUM, MOST_CHECKSUM_BYTES), UTF_8);
    if (!checksum.equals(Manifest.checksumLine(manifest))) {
      throw Refusal.damaged(Manifest.NAME + " does not match its checksum");
    }
    try (JsonParser json = Manifest.JSON.createParser(manifest)) {
      json.nextToken();
      Object root = new StateReader(entries, json).value();
      if (!(root instanceof State state) || json.nextToken() != null) {
        throw Refusal.damaged(Manifest.NAME + " is not one JSON object");
      }
      return state;
    }
  }

  /** Looks at the version before all else, since a later format may change all else. */
  private static void requireOurFormat(byte[] manifest, Allowance allowance) throws IOException {
    Map<String, String> header = new LinkedHashMap<>();
    try (JsonParser json = Manifest.JSON.createParser(manifest)) {
      for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
        allowance.hold(VALUE_OVERHEAD_BYTES);
        if (token.isScalarValue()
            && json.getParsingContext().getNestingDepth() == 1
            && json.getParsingContext().inObject()) {
          header.put(json.currentName(), json.getText());
        }
      }
    }
    if (!Manifest.FORMAT.equals(header.get("format"))) {
      throw Refusal.foreign("its " + Manifest.NAME + " is of another format");
    }
    String version = header.getOrDefault("format_version", "");
    State.require(version.matches("[1-9]\\d{0,17}"), "format_version");
    if (Long.parseLong(version) > Manifest.VERSION) {
      throw new InputException(
          "the model is in format "
              + version
              + ", from Loadcast "
              + Refusal.quote(header.getOrDefault("loadcast", "of a later version"))
              + ", which is newer than this Loadcast "
              + Version.current()
              + " can read. Upgrade Loadcast.");
    }
  }

  private Object value() throws IOException {
    return switch (json.currentToken()) {
      case START_OBJECT -> object();
      case START_ARRAY -> list();
      case VALUE_STRING -> json.getText();
      case VALUE_NUMBER_INT -> json.getLongValue();
      case VALUE_NUMBER_FLOAT -> json.getDoubleValue();
      case VALUE_TRUE, VALUE_FALSE -> json.getBooleanValue();
      default -> throw Refusal.damaged(Manifest.NAME + " has a null");
    };
  }

  private List<Object> list() throws IOException {
    List<Object> values = new ArrayList<>();
    while (json.nextToken() != JsonToken.END_ARRAY) {
      values.add(value());
    }
    return List.copyOf(values);
  }

  private Object object() throws IOException {
    Map<String, Object> values = new LinkedHashMap<>();
    String tag = "";
    while (json.nextToken() != JsonToken.END_OBJECT) {
      String key = json.currentName();
      if (key.startsWith("$$")) {
        key = key.substring(1);
      } else if (key.startsWith("$")) {
        tag = key;
      }
      json.nextToken();
      values.put(key, value());
    }
    State state = State.of(values);
    return switch (tag) {
      case "" -> state;
      case Manifest.ARRAY -> array(state);
      case Manifest.NUMBER -> Double.valueOf(state.text(Manifest.NUMBER));
      default -> throw State.damaged(Refusal.quote(tag));
    };
  }

  private Object array(State reference) throws IOException {
    String name = reference.text(Manifest.ARRAY);
    int[] shape = reference.integers("shape", 0, Integer.MAX_VALUE);
    State.require(shape.length == 1 || shape.length == 2, "shape");
    MessageDigest digest = Sha256.start();
    try (InputStream in =
        new BufferedInputStream(new DigestInputStream(entries.open(name), digest))) {
      Npy array = Npy.read(in, Refusal.quote(name), shape, entries.allowance());
      if (!Sha256.finish(digest).equals(reference.text("sha256"))) {
        throw Refusal.damaged(Refusal.quote(name) + " does not match its checksum");
      }
      return array.value();
    }
  }
}
