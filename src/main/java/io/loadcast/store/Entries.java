package io.loadcast.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipInputStream;
import org.apache.commons.io.input.BoundedInputStream;

/** The files in a zip, by name, and what reading them may cost. Nothing is ever extracted. */
record Entries(
    Function<String, Optional<Refusal.Reading<InputStream>>> files, Allowance allowance) {
  private static final int ENTRY_OVERHEAD_BYTES = 256;

  /** The entries of a zip on disk, which are read only when asked for. */
  static Entries of(ZipFile zip, long zipBytes) {
    return new Entries(
        name -> Optional.ofNullable(zip.getEntry(name)).map(e -> () -> zip.getInputStream(e)),
        new Allowance(() -> zipBytes));
  }

  /** The entries of a zip that can be read only once, from start to end. It is left open. */
  static Entries of(InputStream stream) throws IOException {
    BoundedInputStream counted =
        BoundedInputStream.builder().setInputStream(stream).setPropagateClose(false).get();
    Allowance allowance = new Allowance(counted::getCount);
    Map<String, byte[]> files = new HashMap<>();
    byte[] chunk = new byte[8192];
    try (ZipInputStream zip = new ZipInputStream(counted, UTF_8)) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        allowance.hold(ENTRY_OVERHEAD_BYTES + 2L * entry.getName().length());
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        for (int length = zip.read(chunk); length >= 0; length = zip.read(chunk)) {
          allowance.unpack(length);
          allowance.hold(2L * length);
          bytes.write(chunk, 0, length);
        }
        files.put(entry.getName(), bytes.toByteArray());
      }
    }
    return new Entries(
        name -> Optional.ofNullable(files.get(name)).map(b -> () -> new ByteArrayInputStream(b)),
        allowance);
  }

  boolean has(String name) {
    return files.apply(name).isPresent();
  }

  InputStream open(String name) throws IOException {
    return files
        .apply(name)
        .orElseThrow(() -> Refusal.damaged(Refusal.quote(name) + " is missing"))
        .read();
  }

  /** A small file's bytes. The size that the zip declares for it is not trusted. */
  byte[] bytes(String name, int most) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    byte[] chunk = new byte[8192];
    try (InputStream in = open(name)) {
      for (int length = in.read(chunk); length >= 0; length = in.read(chunk)) {
        if (bytes.size() + length > most) {
          throw Refusal.damaged(name + " is larger than the format allows");
        }
        allowance.unpack(length);
        allowance.hold(3L * length);
        bytes.write(chunk, 0, length);
      }
    }
    return bytes.toByteArray();
  }
}
