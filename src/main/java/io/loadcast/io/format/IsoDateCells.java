package io.loadcast.io.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/**
 * A workbook may hold a date as ISO 8601 text, in a cell of the type {@code d}. The library refuses
 * that type, so such a workbook is read from a copy in which the type is {@code str}.
 */
final class IsoDateCells {
  private static final int BUFFER_BYTES = 1 << 16;

  /** A space and then {@code t="d} or {@code t='d}, which starts no other type. */
  private static final long DOUBLE_QUOTED = 0x20_74_3D_22_64L;

  private static final long SINGLE_QUOTED = 0x20_74_3D_27_64L;
  private static final long FIVE_BYTES = 0xFF_FF_FF_FF_FFL;

  private IsoDateCells() {}

  static boolean areIn(ZipFile zip) throws IOException {
    for (ZipEntry entry : Collections.list(zip.entries())) {
      if (isSheet(entry) && retype(zip, entry, OutputStream.nullOutputStream())) {
        return true;
      }
    }
    return false;
  }

  static void copyAsText(ZipFile zip, Path copy) throws IOException {
    try (ZipOutputStream out =
        new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(copy)))) {
      out.setLevel(Deflater.BEST_SPEED);
      for (ZipEntry entry : Collections.list(zip.entries())) {
        out.putNextEntry(new ZipEntry(entry.getName()));
        retype(zip, entry, out);
      }
    }
  }

  private static boolean isSheet(ZipEntry entry) {
    return entry.getName().contains("worksheets/") && entry.getName().endsWith(".xml");
  }

  /** Copies an entry, and says whether it was a sheet with such cells. */
  private static boolean retype(ZipFile zip, ZipEntry entry, OutputStream out) throws IOException {
    boolean sheet = isSheet(entry);
    boolean found = false;
    byte[] bytes = new byte[BUFFER_BYTES];
    long recent = 0;
    try (InputStream in = zip.getInputStream(entry)) {
      for (int count = in.read(bytes); count >= 0; count = in.read(bytes)) {
        int from = 0;
        for (int i = 0; i < count && sheet; i++) {
          recent = (recent << 8 | (bytes[i] & 0xFF)) & FIVE_BYTES;
          if (recent == DOUBLE_QUOTED || recent == SINGLE_QUOTED) {
            out.write(bytes, from, i - from);
            out.write("str".getBytes(UTF_8));
            from = i + 1;
            found = true;
          }
        }
        out.write(bytes, from, count - from);
      }
    }
    return found;
  }
}
