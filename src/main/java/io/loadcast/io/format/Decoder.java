package io.loadcast.io.format;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * Turns bytes into text. An unmarked encoding is chosen at the first byte beyond ASCII, however
 * late that comes.
 */
final class Decoder extends Reader {
  private static final int HEAD_BYTES = 2048;
  private static final int SAMPLE_BYTES = 1 << 14;

  private final BufferedInputStream in;
  private final byte[] bytes = new byte[SAMPLE_BYTES];
  private @Nullable Charset charset;
  private @Nullable Reader rest;
  private final @Nullable Charset usual;
  private boolean guessed;

  /** A byte-order mark outranks the encoding given. A saved one is only the first guess. */
  Decoder(BufferedInputStream in, FileOptions options) throws IOException {
    Charset given = options.encodingIsSaved() ? null : options.encoding();
    usual = options.encoding();
    this.in = in;
    Charset evident = Encodings.evident(Containers.peek(in, HEAD_BYTES));
    charset = evident == null ? given : evident;
    rest = charset == null ? null : new InputStreamReader(in, charset.newDecoder());
  }

  /** The encoding so far. ASCII is UTF-8 too. */
  Charset charset() {
    return charset == null ? StandardCharsets.UTF_8 : charset;
  }

  boolean isGuessed() {
    return guessed;
  }

  @Override
  public int read(char[] text, int from, int length) throws IOException {
    if (rest != null) {
      return rest.read(text, from, length);
    }
    in.mark(SAMPLE_BYTES);
    int count = in.readNBytes(bytes, 0, Math.min(length, SAMPLE_BYTES));
    int ascii = 0;
    for (; ascii < count && bytes[ascii] >= 0; ascii++) {
      text[from + ascii] = (char) bytes[ascii];
    }
    if (ascii == count) {
      return count == 0 && length > 0 ? -1 : count;
    }
    in.reset();
    in.skipNBytes(ascii);
    byte[] sample = Containers.peek(in, SAMPLE_BYTES);
    charset = Encodings.guess(sample, sample.length < SAMPLE_BYTES, usual);
    guessed = !charset.equals(StandardCharsets.UTF_8) && !charset.equals(usual);
    rest = new InputStreamReader(in, charset.newDecoder());
    return ascii > 0 ? ascii : rest.read(text, from, length);
  }

  /** The stream belongs to whoever opened it. */
  @Override
  public void close() {}
}
