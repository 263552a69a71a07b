package io.loadcast.cli;

import io.loadcast.cli.terminal.Terminal;
import io.loadcast.core.InputException;
import io.loadcast.io.output.AtomicFile;
import io.loadcast.io.output.ParquetWriter;
import io.loadcast.text.Table;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.dhatim.fastexcel.Workbook;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where a command's result goes, and in what form. A file is written whole or not at all. */
final class OutputOptions {
  private static final int MOST_DECIMALS = 15;

  /** Extensions that promise something else, so that CSV under them would mislead. */
  private static final Set<String> FOREIGN =
      Set.of("xls", "tsv", "html", "htm", "pdf", "png", "zip", "gz");

  private static final Set<String> NATIVE = Set.of("csv", "json", "txt", "parquet", "xlsx");

  @Option(
      names = {"-o", "--out"},
      paramLabel = "FILE",
      description =
          "Write to a .csv, .json, .xlsx or .parquet file, at full precision, or to a .txt table.")
  private @Nullable Path out;

  private @Nullable Format format;
  private @Nullable Integer decimals;

  /** Takes the rows of a result that may be too long to hold. */
  interface Rows {
    void add(List<Object> row);
  }

  private interface Result {
    void writeTo(Writer out, Format format, Terminal terminal) throws IOException;
  }

  @Option(
      names = "--format",
      paramLabel = "table|csv|json",
      description = "The form of standard output.")
  void setFormat(String word) {
    format = Choice.of("--format", word, Format.values());
  }

  @Option(names = "--round", paramLabel = "N", description = "Round the numbers to N decimals.")
  void setDecimals(int count) {
    if (Math.abs(count) > MOST_DECIMALS) {
      throw new InputException("--round " + count + ": give 0 to " + MOST_DECIMALS + " decimals.");
    }
    decimals = count;
  }

  boolean rounds() {
    return decimals != null;
  }

  private List<Object> rounded(List<Object> row) {
    Integer places = decimals;
    return places == null
        ? row
        : row.stream()
            .<Object>map(
                cell ->
                    cell instanceof Double value && Double.isFinite(value)
                        ? BigDecimal.valueOf(value)
                            .setScale(places, RoundingMode.HALF_UP)
                            .doubleValue()
                        : cell)
            .toList();
  }

  private Table rounded(Table table) {
    return new Table(
        table.id(),
        table.title(),
        table.columns(),
        table.rows().stream().map(this::rounded).toList());
  }

  /** Whether a file's name is the {@code -} that stands for a standard stream. */
  static boolean isDash(Path path) {
    return path.toString().equals("-");
  }

  /** Whether a name promises a standard stream, or another kind of file than this extension's. */
  static boolean misleads(Path path, String kind) {
    String given = extension(path);
    return isDash(path)
        || (!kind.startsWith(given) && (FOREIGN.contains(given) || NATIVE.contains(given)));
  }

  /** Refuses a kind of file that cannot be written. It is worth calling before long work. */
  void check() {
    if (out != null && FOREIGN.contains(extension(out))) {
      String hint =
          switch (extension(out)) {
            case "html", "htm" -> " For a page, use --report.";

            case "zip" -> " To keep a model, use train, or forecast --save.";
            default -> "";
          };
      throw new InputException(
          "--out "
              + out
              + ": results are written as .csv, .json, .xlsx, .parquet or .txt. Name one of those."
              + hint);
    }
  }

  /** Whether {@code --out} was given. */
  boolean hasOut() {
    return out != null;
  }

  /** Whether the result goes to a file, which leaves standard output free. */
  boolean isToFile() {
    return out != null && !isDash(out);
  }

  /** The format of standard output, for a summary that people read. */
  Format summaryFormat() {
    return Objects.requireNonNullElse(format, Format.TABLE);
  }

  /** Whether a person sees the rows as a table, so that a chart may go with them. */
  boolean isWatched(Session session) {
    return session.terminal().interactive() && (isToFile() || summaryFormat() == Format.TABLE);
  }

  /** Writes a summary: as a table even in a pipe, unless another format is asked for. */
  void write(Session session, Table table) {
    if (isParquet() || isWorkbook()) {
      stream(session, table.columns(), rows -> table.rows().forEach(rows::add));
    } else {
      emit(session, Format.TABLE, one(rounded(table)));
    }
  }

  /** Writes a summary of several parts. */
  void write(Session session, List<Table> given) {
    List<Table> tables = given.stream().map(this::rounded).toList();
    if (isWorkbook()) {
      writeWorkbook(
          session,
          book -> {
            for (Table table : tables) {
              new WorkbookRows(book, table.id(), table.columns()).writeAll(table.rows());
            }
          });
      return;
    }
    if (isParquet()) {
      throw new InputException(
          "--out "
              + out
              + ": Parquet holds one table, and this result has several. Name a .json, .csv or .txt file.");
    }
    emit(session, Format.TABLE, (to, form, terminal) -> form.write(tables, to, terminal));
  }

  /** Prints a summary on standard output, whatever else went to {@code --out}. */
  void print(Session session, List<Table> forPeople, Table forPrograms) {
    Result result =
        summaryFormat() == Format.TABLE
            ? (to, form, terminal) ->
                form.write(forPeople.stream().map(this::rounded).toList(), to, terminal)
            : one(rounded(forPrograms));
    print(session, summaryFormat(), result);
  }

  /** Writes figures that are data: as tables on a terminal, and as one wide table elsewhere. */
  void stream(Session session, List<Table> forPeople, Table forPrograms) {
    if (!isToFile()
        && (format == null ? session.terminal().interactive() : format == Format.TABLE)) {
      print(session, forPeople, forPrograms);
    } else {
      stream(session, forPrograms.columns(), rows -> forPrograms.rows().forEach(rows::add));
    }
  }

  /** Writes data as it is made. A pipe gets CSV, since a table would round the numbers. */
  void stream(Session session, List<String> columns, Consumer<Rows> maker) {
    if (isWorkbook()) {
      writeWorkbook(
          session,
          book -> make(session, maker, new WorkbookRows(book, "loadcast", columns)::write));
      return;
    }
    if (out != null && isParquet()) {
      AtomicFile.write(
          out,
          file -> {
            ParquetWriter writer = new ParquetWriter(columns, file);
            make(session, maker, writer::write);
            writer.end();
          });
      session.tell("Wrote " + out + ".");
      return;
    }
    emit(
        session,
        session.terminal().interactive() ? Format.TABLE : Format.CSV,
        (to, form, terminal) -> {
          RowWriter writer = form.rows(columns, to, terminal);
          make(session, maker, writer::write);
          writer.end();
        });
  }

  private void make(
      Session session, Consumer<Rows> maker, AtomicFile.Content<List<Object>> writer) {
    maker.accept(
        row -> {
          try {
            writer.writeTo(rounded(row));
          } catch (IOException e) {
            throw out == null ? new UncheckedIOException(e) : AtomicFile.failure(out, e);
          }
        });
    session.endProgress();
  }

  private void writeWorkbook(Session session, AtomicFile.Content<Workbook> sheets) {
    AtomicFile.write(
        Objects.requireNonNull(out),
        file -> {
          Workbook book = WorkbookRows.open(file);
          sheets.writeTo(book);
          book.finish();
        });
    session.tell("Wrote " + out + ".");
  }

  private boolean isWorkbook() {
    return out != null && extension(out).equals("xlsx");
  }

  private boolean isParquet() {
    return out != null && extension(out).equals("parquet");
  }

  private static Result one(Table table) {
    return (to, form, terminal) -> {
      if (form == Format.TABLE) {
        form.write(List.of(table), to, terminal);
      } else {
        form.rows(table.columns(), to, terminal).writeAll(table.rows());
      }
    };
  }

  private void emit(Session session, Format usual, Result result) {
    check();
    if (out == null || isDash(out)) {
      print(session, Objects.requireNonNullElse(format, usual), result);
      return;
    }
    Format ofFile =
        switch (extension(out)) {
          case "csv" -> Format.CSV;
          case "json" -> Format.JSON;
          case "txt" -> Objects.requireNonNullElse(format, Format.TABLE);
          default -> Objects.requireNonNullElse(format, Format.CSV);
        };
    AtomicFile.writeText(out, file -> result.writeTo(file, ofFile, Terminal.PLAIN));
    session.tell("Wrote " + out + ".");
  }

  private static void print(Session session, Format form, Result result) {
    try {
      result.writeTo(session.out(), form, session.terminal());
      session.out().flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String extension(Path path) {
    String name = String.valueOf(path.getFileName());
    return name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
  }
}
