package io.loadcast.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import io.loadcast.core.InputException;
import io.loadcast.state.Sha256;
import io.loadcast.state.State;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.time.LocalDateTime;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes a state as a manifest and its arrays. The same state always gives the same bytes. */
final class StateWriter {
  private static final LocalDateTime NO_TIME = LocalDateTime.of(2000, 1, 1, 0, 0);

  private final JsonGenerator json;
  private final Map<String, Stored> arrays = new LinkedHashMap<>();

  private record Stored(Npy array, long crc) {}

  private StateWriter(JsonGenerator json) {
    this.json = json;
  }

  /** Writes a whole zip, and leaves the stream open. */
  static void write(State manifest, OutputStream out) throws IOException {
    try (ZipOutputStream zip = zipOver(out)) {
      add(manifest, zip);
    }
  }

  /** A zip whose closing frees its compressor but only flushes the stream. */
  static ZipOutputStream zipOver(OutputStream target) {
    return new ZipOutputStream(target, UTF_8) {
      @Override
      public void close() throws IOException {
        try {
          finish();
          flush();
        } finally {
          def.end();
        }
      }
    };
  }

  /** Adds the manifest, its checksum and its arrays to a zip. */
  static void add(State manifest, ZipOutputStream zip) throws IOException {
    add(manifest, Manifest.NAME, zip);
  }

  /** Adds a state under any name. Only a manifest has a checksum. */
  static void add(State manifest, String name, ZipOutputStream zip) throws IOException {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    StateWriter writer = new StateWriter(generator(text));
    writer.value(manifest, "");
    writer.json.writeRaw('\n');
    writer.json.close();
    if (text.size() > Manifest.MOST_BYTES) {
      throw new InputException("The model's manifest is too large to save. Use a smaller model.");
    }
    byte[] bytes = text.toByteArray();
    zip.putNextEntry(entry(name));
    zip.write(bytes);
    if (name.equals(Manifest.NAME)) {
      zip.putNextEntry(entry(Manifest.CHECKSUM));
      zip.write(Manifest.checksumLine(bytes).getBytes(UTF_8));
    }
    for (Map.Entry<String, Stored> named : writer.arrays.entrySet()) {
      Stored stored = named.getValue();
      zip.putNextEntry(uncompressed(named.getKey(), stored.array().fileBytes(), stored.crc()));
      stored.array().writeTo(zip);
    }
    zip.closeEntry();
  }

  /** A generator of the manifest's layout, which is the same on every system. */
  static JsonGenerator generator(OutputStream out) throws IOException {
    Separators separators =
        Separators.createDefaultInstance()
            .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
            .withObjectEmptySeparator("")
            .withArrayEmptySeparator("")
            .withArrayValueSpacing(Separators.Spacing.AFTER);
    return Manifest.JSON
        .createGenerator(out)
        .setPrettyPrinter(
            new DefaultPrettyPrinter(separators)
                .withObjectIndenter(new DefaultIndenter("  ", "\n"))
                .withArrayIndenter(DefaultPrettyPrinter.NopIndenter.instance));
  }

  static ZipEntry entry(String name) {
    ZipEntry entry = new ZipEntry(name);
    entry.setTimeLocal(NO_TIME);
    return entry;
  }

  static ZipEntry uncompressed(String name, long size, long crc) {
    ZipEntry entry = entry(name);
    entry.setMethod(ZipEntry.STORED);
    entry.setSize(size);
    entry.setCrc(crc);
    return entry;
  }

  private void value(Object value, String path) throws IOException {
    if (value instanceof State state) {
      json.writeStartObject();
      for (Map.Entry<String, Object> entry : state.entries().entrySet()) {
        String key = entry.getKey();
        json.writeFieldName(key.startsWith("$") ? "$" + key : key);
        value(entry.getValue(), path.isEmpty() ? key : path + "." + key);
      }
      json.writeEndObject();
    } else if (value instanceof List<?> list) {
      json.writeStartArray();
      for (int i = 0; i < list.size(); i++) {
        value(list.get(i), path + "." + i);
      }
      json.writeEndArray();
    } else if (value instanceof double[] vector) {
      array(Npy.of(vector), path);
    } else if (value instanceof double[][] matrix) {
      array(Npy.of(matrix), path);
    } else if (value instanceof Double number) {
      number(number);
    } else if (value instanceof Long whole) {
      json.writeNumber(whole);
    } else if (value instanceof Boolean flag) {
      json.writeBoolean(flag);
    } else {
      json.writeString((String) value);
    }
  }

  private void number(double number) throws IOException {
    if (Double.isFinite(number)) {
      json.writeNumber(number);
    } else {
      json.writeStartObject();
      json.writeStringField(Manifest.NUMBER, Double.toString(number));
      json.writeEndObject();
    }
  }

  private void array(Npy array, String path) throws IOException {
    String stem = "arrays/" + path.replaceAll("[^a-z0-9_.]", "_");
    String name = stem + (arrays.containsKey(stem + ".npy") ? "-" + arrays.size() : "") + ".npy";
    MessageDigest digest = Sha256.start();
    CRC32 crc = new CRC32();
    array.writeTo(
        new CheckedOutputStream(
            new DigestOutputStream(OutputStream.nullOutputStream(), digest), crc));
    arrays.put(name, new Stored(array, crc.getValue()));
    json.writeStartObject();
    json.writeStringField(Manifest.ARRAY, name);
    json.writeFieldName("shape");
    json.writeArray(array.shape(), 0, array.shape().length);
    json.writeStringField("sha256", Sha256.finish(digest));
    json.writeEndObject();
  }
}
