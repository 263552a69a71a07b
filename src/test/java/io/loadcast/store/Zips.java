package io.loadcast.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.loadcast.forecast.ForecastModel;
import io.loadcast.state.State;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;

/** Takes zips apart and puts them together again, as an archive tool would. */
final class Zips {
  private Zips() {}

  static byte[] of(ForecastModel model) {
    return of(Manifest.of(ModelZip.fitted(model).state()));
  }

  static byte[] of(State manifest) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try {
      StateWriter.write(manifest, out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toByteArray();
  }

  static Map<String, byte[]> unpack(byte[] zip) {
    Map<String, byte[]> files = new LinkedHashMap<>();
    try (ZipInputStream in = new ZipInputStream(new ByteArrayInputStream(zip))) {
      for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
        files.put(entry.getName(), in.readAllBytes());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return files;
  }

  static byte[] pack(Map<String, byte[]> files) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(bytes)) {
      out.setLevel(Deflater.BEST_SPEED);
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        out.putNextEntry(new ZipEntry(file.getKey()));
        out.write(file.getValue());
      }
    }
    return bytes.toByteArray();
  }

  /** The zip with its manifest edited, and a checksum to match. */
  static byte[] resealed(byte[] zip, UnaryOperator<String> edit) throws IOException {
    Map<String, byte[]> files = unpack(zip);
    return sealed(files, edit.apply(new String(files.get(Manifest.NAME), UTF_8)).getBytes(UTF_8));
  }

  static byte[] sealed(Map<String, byte[]> others, byte[] manifest) throws IOException {
    Map<String, byte[]> files = new LinkedHashMap<>(others);
    files.put(Manifest.NAME, manifest);
    files.put(Manifest.CHECKSUM, Manifest.checksumLine(manifest).getBytes(UTF_8));
    return pack(files);
  }
}
