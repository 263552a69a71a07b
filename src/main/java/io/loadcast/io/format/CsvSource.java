package io.loadcast.io.format;

import io.loadcast.core.Cancellation;
import io.loadcast.core.InputException;
import io.loadcast.io.cell.Cells;
import io.loadcast.io.table.ReadLimits;
import io.loadcast.io.table.RowSource;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Collections;
import java.util.Iterator;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/** The rows of a text file, whatever its encoding, separator and line ends. */
final class CsvSource implements RowSource {
  private static final int HEAD_CHARACTERS = 1 << 15;

  private final String name;
  private final Decoder decoder;
  private final char separator;
  private final CSVFormat dialect;
  private final PlainLines plain;
  private @Nullable CSVParser parser;
  private Iterator<CSVRecord> records = Collections.emptyIterator();
  private int linesBeforeParser;
  private int line = 1;

  /** Characters handed to the parser since it last finished a row. */
  private int pending;

  CsvSource(String name, BufferedInputStream in, FileOptions options) throws IOException {
    this.name = name;
    decoder = new Decoder(in, options);
    BufferedReader text = new BufferedReader(decoder, HEAD_CHARACTERS);
    String head = head(text);
    if (isBinary(head)) {
      throw new InputException(name + " is not text. Save it as CSV or xlsx.");
    }
    separator = Separators.of(head);
    char quote = head.contains("'" + separator + "'") && !head.contains("\"") ? '\'' : '"';
    dialect =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(separator)
            .setIgnoreEmptyLines(false)
            .setIgnoreSurroundingSpaces(separator != ' ' && head.contains(" \""))
            .setQuote(quote)
            .setTrailingData(true)
            .get();
    plain = new PlainLines(new Guarded(text), separator, quote);
  }

  /** Text may hold a stray control character, or end in a logger's padding of zeros. */
  private static boolean isBinary(String head) {
    String text = head.trim();
    int controls = 0;
    for (int i = 0; i < text.length(); i++) {
      controls += text.charAt(i) < ' ' && !Character.isWhitespace(text.charAt(i)) ? 1 : 0;
    }
    return controls > 2 + text.length() / 50;
  }

  private String head(BufferedReader text) throws IOException {
    try {
      text.mark(HEAD_CHARACTERS + 1);
      CharBuffer head = CharBuffer.allocate(HEAD_CHARACTERS);
      int read = 0;
      while (read >= 0 && head.hasRemaining()) {
        read = text.read(head);
      }
      text.reset();
      text.skip(head.get(0) == '\uFEFF' ? 1 : 0);
      return head.flip().toString();
    } catch (CharacterCodingException e) {
      throw undecodable(name, e);
    }
  }

  @Override
  public @Nullable Row next() {
    try {
      for (int first = line; ; first = line) {
        String[] cells = cells();
        if (cells == null) {
          return null;
        }
        pending = 0;
        if (separator == ' ') {
          cells = Stream.of(cells).filter(cell -> !cell.isEmpty()).toArray(String[]::new);
        }
        if (cells.length > ReadLimits.COLUMNS) {
          throw ReadLimits.passed(
              place(first), ReadLimits.COLUMNS, "columns", "Put each series in rows.");
        }
        if (line - first > 1) {
          refuseSwallowedRows(cells, first);
        }
        for (int i = 0; i < cells.length; i++) {
          cells[i] = Cells.trimmed(cells[i]);
        }
        Row row = new Row(first, cells);
        if (row.width() > 0) {
          return row;
        }
      }
    } catch (UncheckedIOException e) {
      if (e.getCause() instanceof CharacterCodingException) {
        throw undecodable(name + ", after line " + line, e);
      }
      throw e.getCause() instanceof CSVException ? unclosedQuote(line) : e;
    }
  }

  /** The cells of the next line, or of several that a quote joins; null at the end. */
  private String @Nullable [] cells() {
    try {
      if (parser == null) {
        String[] cells = plain.next();
        if (cells != null) {
          line += line < Integer.MAX_VALUE ? 1 : 0;
          return cells;
        }
        parser = dialect.parse(plain.rest());
        records = parser.iterator();
        linesBeforeParser = line;
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    if (!records.hasNext()) {
      return null;
    }
    String[] cells = records.next().values();
    line = (int) Math.min(Integer.MAX_VALUE, linesBeforeParser + parser.getCurrentLineNumber());
    return cells;
  }

  /** Two stray quotes would make one cell of all the rows between them. */
  private void refuseSwallowedRows(String[] cells, int first) {
    for (String cell : cells) {
      Stream<String> rows =
          cell.lines()
              .skip(1)
              .filter(text -> !text.isEmpty() && Character.isDigit(text.charAt(0)))
              .filter(text -> text.chars().filter(c -> c == separator).count() == cells.length - 1);
      if (cells.length > 1 && rows.findAny().isPresent()) {
        throw unclosedQuote(first);
      }
    }
  }

  private InputException unclosedQuote(int at) {
    return new InputException(place(at) + ": a quote is not closed. Close it or remove it.");
  }

  private InputException undecodable(String place, Exception cause) {
    return new InputException(
        place
            + ": the text is not "
            + decoder.charset()
            + ". Name its encoding with withEncoding(), as in windows-1252 or Big5.",
        cause);
  }

  private String place(int at) {
    return name + ", line " + at;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public char separator() {
    return separator;
  }

  @Override
  public String format() {
    return decoder.charset() + ", " + Separators.name(separator);
  }

  @Override
  public Optional<Charset> guessedEncoding() {
    return decoder.isGuessed() ? Optional.of(decoder.charset()) : Optional.empty();
  }

  /** Stops the parser before it gathers an endless line in memory. */
  private final class Guarded extends Reader {
    private final Reader text;

    Guarded(Reader text) {
      this.text = text;
    }

    @Override
    public int read(char[] into, int from, int length) throws IOException {
      if (pending > ReadLimits.LINE_CHARACTERS) {
        throw ReadLimits.passed(
            place(line),
            ReadLimits.LINE_CHARACTERS,
            "characters in a line",
            "Check that the file is a table, and that its quotes are closed.");
      }
      Cancellation.check();
      int count = text.read(into, from, length);
      pending += count;
      return count;
    }

    @Override
    public void close() {}
  }
}
