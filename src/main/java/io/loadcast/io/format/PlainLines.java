package io.loadcast.io.format;

import java.io.IOException;
import java.io.PushbackReader;
import java.io.Reader;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Splits lines that have no quote in them, which needs no parser and is several times as fast. At
 * the first quote it stops, and hands the rest of the text on.
 */
final class PlainLines {
  private static final int BUFFER_CHARACTERS = 1 << 16;

  private final Reader text;
  private final char separator;
  private final char quote;
  private char[] buffer = new char[BUFFER_CHARACTERS];

  /** Where each cell of the line ends, from the line's start. */
  private int[] ends = new int[16];

  private int start;
  private int limit;
  private boolean afterReturn;

  PlainLines(Reader text, char separator, char quote) {
    this.text = text;
    this.separator = separator;
    this.quote = quote;
  }

  /** The next line's cells; null at the end, or before a line that has a quote. */
  String @Nullable [] next() throws IOException {
    if (afterReturn && (start < limit || fill()) && buffer[start] == '\n') {
      start++;
    }
    afterReturn = false;
    int count = 0;
    int length = 0;
    for (; start + length < limit || fill(); length++) {
      char c = buffer[start + length];
      if (c == separator) {
        ends = count + 1 < ends.length ? ends : Arrays.copyOf(ends, 2 * ends.length);
        ends[count++] = length;
      } else if (c == '\n' || c == '\r') {
        afterReturn = c == '\r';
        return cells(count, length, 1);
      } else if (c == quote) {
        return null;
      }
    }
    return length == 0 ? null : cells(count, length, 0);
  }

  private String[] cells(int separators, int length, int lineEnd) {
    ends[separators] = length;
    String[] cells = new String[separators + 1];
    for (int i = 0, from = 0; i < cells.length; from = ends[i++] + 1) {
      cells[i] = new String(buffer, start + from, ends[i] - from);
    }
    start += length + lineEnd;
    return cells;
  }

  /** Reads on, keeping the line that has begun. */
  private boolean fill() throws IOException {
    limit -= start;
    System.arraycopy(buffer, start, buffer, 0, limit);
    start = 0;
    buffer = limit < buffer.length ? buffer : Arrays.copyOf(buffer, 2 * limit);
    int count = text.read(buffer, limit, buffer.length - limit);
    limit += Math.max(0, count);
    return count > 0;
  }

  /** The text from the line at which {@link #next} stopped. */
  Reader rest() throws IOException {
    PushbackReader rest = new PushbackReader(text, limit - start + 1);
    rest.unread(buffer, start, limit - start);
    return rest;
  }
}
