package io.loadcast.io.format;

import io.loadcast.core.Cancellation;
import io.loadcast.core.InputException;
import io.loadcast.io.cell.Cells;
import io.loadcast.io.cell.CompactTime;
import io.loadcast.io.cell.NumberText;
import io.loadcast.io.table.ReadLimits;
import io.loadcast.io.table.RowSource;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** The rows of a sheet of an xlsx workbook, with date cells as ISO text. */
final class SheetSource implements RowSource {
  /** Days from the epoch of most workbooks to that of old ones from a Mac. */
  private static final int DAYS_TO_1904 = 1462;

  private static final double LAST_SERIAL = 2_958_465;

  /** The parts of a number format that are not codes: literals, colours and locales. */
  private static final Pattern LITERALS =
      Pattern.compile("\"[^\"]*\"|\\\\.|[_*].|\\[(?!h+])[^]]*]|general");

  private static final Pattern FROM_1904 = Pattern.compile("date1904\\s*=\\s*.(1|true)");

  private enum Shown {
    NUMBER,
    DATE,
    TIME_OF_DAY
  }

  private final String name;
  private final Sheet sheet;
  private final boolean from1904;
  private final Map<Integer, Shown> formats = new HashMap<>();
  private @Nullable Iterator<org.dhatim.fastexcel.reader.Row> rows;

  private SheetSource(String name, Sheet sheet, boolean from1904) {
    this.name = name;
    this.sheet = sheet;
    this.from1904 = from1904;
  }

  /** Shows the visitor the sheet that is wanted, or else every visible one. */
  static void read(
      String name,
      Path file,
      ZipFile zip,
      ToIntFunction<List<String>> choice,
      Containers.Visitor visitor)
      throws IOException {
    refuseOversized(name, zip);
    if (!IsoDateCells.areIn(zip)) {
      readSheets(name, file, countsFrom1904(zip), choice, visitor);
      return;
    }
    Path copy = Files.createTempFile("loadcast", ".xlsx");
    try {
      IsoDateCells.copyAsText(zip, copy);
      readSheets(name, copy, countsFrom1904(zip), choice, visitor);
    } finally {
      Files.deleteIfExists(copy);
    }
  }

  private static void readSheets(
      String name,
      Path file,
      boolean from1904,
      ToIntFunction<List<String>> choice,
      Containers.Visitor visitor)
      throws IOException {
    try (ReadableWorkbook book = open(name, file)) {
      List<Sheet> sheets = book.getSheets().toList();
      List<String> names = sheets.stream().map(Sheet::getName).toList();
      int wanted = choice.applyAsInt(names);
      Stream<Sheet> chosen =
          wanted < 0
              ? sheets.stream().filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
              : Stream.of(sheets.get(wanted));
      visitor.sheets(
          chosen
              .<RowSource>map(
                  sheet -> new SheetSource(name + " (" + sheet.getName() + ")", sheet, from1904))
              .toList());
    }
  }

  /** The library knows this flag only as "true", and Excel writes it as "1". */
  private static boolean countsFrom1904(ZipFile zip) throws IOException {
    for (ZipEntry entry : Collections.list(zip.entries())) {
      if (entry.getName().matches("(.*/)?workbook[^/]*\\.xml")) {
        try (InputStream in = zip.getInputStream(entry)) {
          return FROM_1904
              .matcher(new String(in.readNBytes(1 << 16), StandardCharsets.UTF_8))
              .find();
        }
      }
    }
    return false;
  }

  private static ReadableWorkbook open(String name, Path file) {
    try {
      return new ReadableWorkbook(file.toFile(), new ReadingOptions(true, true));
    } catch (IOException | RuntimeException e) {
      throw damaged(name, e);
    }
  }

  /** The sizes that a zip declares bind nobody, so each part is also unpacked against its own. */
  private static void refuseOversized(String name, ZipFile zip) throws IOException {
    long total = 0;
    for (ZipEntry entry : Collections.list(zip.entries())) {
      total += entry.getSize();
      boolean held = !entry.getName().contains("worksheets/") && entry.getName().endsWith(".xml");
      if (total > ReadLimits.WORKBOOK_BYTES
          || (held && entry.getSize() > ReadLimits.SHARED_TEXT_BYTES)) {
        long limit =
            total > ReadLimits.WORKBOOK_BYTES
                ? ReadLimits.WORKBOOK_BYTES
                : ReadLimits.SHARED_TEXT_BYTES;
        throw ReadLimits.passed(name, limit, "bytes when unpacked", "Save it as CSV.");
      }
      try (InputStream in = ReadLimits.bounded(zip.getInputStream(entry), name, entry.getSize())) {
        in.transferTo(OutputStream.nullOutputStream());
      }
    }
  }

  private static InputException damaged(String name, Exception cause) {
    return new InputException(
        name + " is not a sound xlsx workbook. Save it again, as xlsx or CSV.", cause);
  }

  @Override
  public @Nullable Row next() {
    try {
      rows = rows == null ? sheet.openStream().iterator() : rows;
      while (rows.hasNext()) {
        Cancellation.check();
        var cells = rows.next();
        if (cells.getCellCount() > ReadLimits.COLUMNS) {
          throw ReadLimits.passed(name, ReadLimits.COLUMNS, "columns", "Put each series in rows.");
        }
        String[] texts = new String[cells.getCellCount()];
        Arrays.setAll(texts, column -> text(cells.getCell(column)));
        Row row = new Row(cells.getRowNum(), texts);
        if (row.width() > 0) {
          return row;
        }
      }
      return null;
    } catch (InputException | CancellationException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      // The library reports faults in the XML by whatever exception they happen to cause.
      throw damaged(name, e);
    }
  }

  private String text(@Nullable Cell cell) {
    if (cell == null || cell.getValue() == null) {
      // A formula that was never calculated is not a gap in the data.
      return cell != null && cell.getFormula() != null ? "=" + cell.getFormula() : "";
    }
    if (!(cell.getValue() instanceof BigDecimal number)) {
      return Cells.trimmed(cell.getValue().toString());
    }
    double days = number.doubleValue();
    Shown shown = days < 0 || days > LAST_SERIAL ? Shown.NUMBER : shown(cell);
    if (shown == Shown.NUMBER) {
      boolean whole = days == Math.rint(days) && Math.abs(days) < 1e18;
      String digits = whole ? Long.toString(number.longValue()) : number.toString();
      return NumberText.typed(digits);
    }
    if (days < 2) {
      long seconds = Math.round(days * 86_400);
      return String.format(
          Locale.ROOT, "%02d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60);
    }
    LocalDateTime time = CompactTime.ofSerial(days + serialShift());
    return shown == Shown.DATE && days == Math.rint(days)
        ? time.toLocalDate().toString()
        : time.toString();
  }

  private Shown shown(Cell cell) {
    Integer id = cell.getDataFormatId();
    return id == null
        ? Shown.NUMBER
        : formats.computeIfAbsent(id, key -> shown(key, cell.getDataFormatString()));
  }

  private static Shown shown(int id, @Nullable String format) {
    if (format == null) {
      // The built-in formats of East Asian editions, which a file does not spell out.
      boolean date = (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58);
      return date ? Shown.DATE : Shown.NUMBER;
    }
    String codes = LITERALS.matcher(format.toLowerCase(Locale.ROOT)).replaceAll("");
    if (codes.contains("h")) {
      return Shown.TIME_OF_DAY;
    }
    return codes.matches("[^#0]*[ymd][^#0]*") ? Shown.DATE : Shown.NUMBER;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public char separator() {
    return SHEET;
  }

  @Override
  public int serialShift() {
    return from1904 ? DAYS_TO_1904 : 0;
  }

  @Override
  public String format() {
    return "xlsx";
  }
}
