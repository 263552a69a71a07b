package io.loadcast.io.format;

import io.loadcast.core.Cancellation;
import io.loadcast.core.InputException;
import io.loadcast.core.Internal;
import io.loadcast.core.Warning;
import io.loadcast.io.cell.Cells;
import io.loadcast.io.table.Notes;
import io.loadcast.io.table.ReadLimits;
import io.loadcast.io.table.RowSource;
import io.loadcast.text.Names;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/**
 * Finds the tables in a file by its content: text, JSON, XML, Parquet, xlsx, gzip or zip, or one
 * within another.
 */
@Internal
public final class Containers {
  private static final int BUFFER_BYTES = 1 << 16;

  private static final String GZIP = "\u001f\u008b";
  private static final List<String> READ_FROM_END = List.of("PK\3\4", "PK\5\6", "PAR1");

  /** What archives carry beside their data. */
  private static final Pattern BYSTANDER =
      Pattern.compile(
          "(?i)(.*/)?(__MACOSX/.*|\\.[^/]*|~\\$[^/]*|(read.?me|licen[cs]e|metadat(a|en))[^/]*|thumbs\\.db"
              + "|[^/]*\\.(pdf|md|html?|png|jpe?g|docx?))");

  /** First bytes, and what they are. */
  private static final Map<String, String> FOREIGN =
      Map.of(
          "\u00d0\u00cf\u0011\u00e0", "an xls workbook, or one with a password",
          "%PDF", "a PDF",
          "BZh9", "packed with bzip2",
          "\u00fd7zX", "packed with xz",
          "7z\u00bc\u00af", "packed with 7-Zip",
          "(\u00b5/\u00fd", "packed with Zstandard",
          "Rar!", "packed with RAR",
          "MATLAB 5", "a MAT-file");

  private static final Pattern WEB_PAGE =
      Pattern.compile("(?is)(<\\?xml[^>]*>)?\\s*<(!doctype html|html|table).*");
  private static final Pattern XML =
      Pattern.compile(
          "(?is)<(\\?xml|!--|!doctype|[\\w:]+\\s+xmlns|(\\w+:)?feed>|\\w+_MarketDocument).*");
  private static final Pattern JSON = Pattern.compile("(?s)(\\[\\s*[\\[{]|\\{\\s*\").*");
  private static final Pattern MARKUP_NAME = Pattern.compile("(?i).*\\.(xml|json)");

  /** Takes the tables that are found. */
  public interface Visitor {
    /** A text file, which must hold data. */
    void text(RowSource rows);

    /** The sheets of a workbook, of which some may hold only notes. */
    void sheets(List<RowSource> sheets);
  }

  private final FileOptions options;
  private final Notes notes;
  private final Visitor visitor;

  public Containers(FileOptions options, Notes notes, Visitor visitor) {
    this.options = options;
    this.notes = notes;
    this.visitor = visitor;
  }

  /** Whether a file would be unpacked, and so may hold far more than its size. */
  public static boolean isPacked(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      String head = new String(in.readNBytes(4), StandardCharsets.ISO_8859_1);
      return head.startsWith(GZIP) || READ_FROM_END.contains(head);
    }
  }

  /** Shows the visitor each table of a file. The path {@code -} is standard input. */
  public void read(Path file) {
    boolean piped = file.toString().equals("-");
    String name = piped ? "standard input" : file.toString();
    try {
      if (piped) {
        read(name, System.in, null, options.sheet(), 0);
        return;
      }
      if (Files.isDirectory(file)) {
        throw new InputException(
            name + " is a folder. Name the files in it, as in " + file.resolve("*.csv") + ".");
      }
      boolean regular = Files.isRegularFile(file);
      if (regular && Files.size(file) > ReadLimits.BYTES) {
        throw ReadLimits.passed(name, ReadLimits.BYTES, "bytes", "Split it into smaller files.");
      }
      try (InputStream in = Files.newInputStream(file)) {
        read(name, in, regular ? file : null, options.sheet(), 0);
      }
    } catch (NoSuchFileException e) {
      throw new InputException(name + ": no such file. Check its name and folder.", e);
    } catch (AccessDeniedException e) {
      throw new InputException(name + " may not be read. Check its permissions.", e);
    } catch (IOException e) {
      throw unreadable(name, e);
    } catch (UncheckedIOException e) {
      throw unreadable(name, Objects.requireNonNull(e.getCause()));
    }
  }

  private static InputException unreadable(String name, IOException e) {
    Cancellation.check();
    return new InputException(
        e instanceof ZipException || e instanceof EOFException
            ? name + " is damaged, cut short or locked with a password. Fetch or save it again."
            : name + " cannot be read: " + e.getMessage() + ". Check the path and the disk.",
        e);
  }

  private void read(
      String name, InputStream raw, @Nullable Path onDisk, @Nullable String part, int depth)
      throws IOException {
    if (depth > ReadLimits.DEPTH) {
      throw ReadLimits.passed(
          name, ReadLimits.DEPTH, "archives within each other", "Unpack it first.");
    }
    BufferedInputStream in =
        new BufferedInputStream(ReadLimits.bounded(raw, name, ReadLimits.BYTES), BUFFER_BYTES);
    String head = new String(peek(in, 512), StandardCharsets.ISO_8859_1);
    if (head.startsWith(GZIP)) {
      read(name, new GZIPInputStream(in, BUFFER_BYTES), null, part, depth + 1);
    } else if (READ_FROM_END.stream().noneMatch(head::startsWith)) {
      refuseForeign(name, head);
      visitor.text(text(name, in, head, onDisk == null ? 0 : Files.size(onDisk)));
    } else if (onDisk != null) {
      readFromEnd(name, head, onDisk, part, depth);
    } else {
      Path copy = Files.createTempFile("loadcast", ".tmp");
      try {
        try (OutputStream out = Files.newOutputStream(copy)) {
          ReadLimits.bounded(in, name, ReadLimits.WORKBOOK_BYTES).transferTo(out);
        }
        readFromEnd(name, head, copy, part, depth);
      } finally {
        Files.deleteIfExists(copy);
      }
    }
  }

  /**
   * Zip and Parquet list their contents at their end, so a stream of one has to be kept on disk.
   */
  private void readFromEnd(String name, String head, Path file, @Nullable String part, int depth)
      throws IOException {
    if (head.startsWith("PK")) {
      unzip(name, file, part, depth);
      return;
    }
    try (FileChannel channel = FileChannel.open(file)) {
      visitor.text(ParquetSource.open(name, channel));
    }
  }

  private RowSource text(String name, BufferedInputStream in, String head, long size)
      throws IOException {
    // Without a byte-order mark, and without the zeros of UTF-16.
    String start = head.replaceAll("^[\u0080-\u00ff]{2,3}|\0", "").strip();
    if (WEB_PAGE.matcher(start).matches()) {
      throw new InputException(
          name + " is a web page. Download the data itself, or save its table as CSV or xlsx.");
    }
    boolean xml = XML.matcher(start).matches();
    if (!xml && !JSON.matcher(start).matches()) {
      return new CsvSource(name, in, options);
    }
    long limit = xml ? ReadLimits.XML_BYTES : ReadLimits.HELD_BYTES;
    if (size > limit) {
      throw ReadLimits.passed(
          name, limit, "bytes of " + (xml ? "XML" : "JSON"), "Split it, or save it as CSV.");
    }
    Decoder decoder =
        new Decoder(
            new BufferedInputStream(ReadLimits.bounded(in, name, limit), BUFFER_BYTES), options);
    BufferedReader text = new BufferedReader(decoder);
    do {
      text.mark(1);
    } while ("\uFEFF \t\r\n".indexOf(text.read()) >= 0);
    text.reset();
    return xml ? XmlDocument.rows(name, text) : JsonSource.rows(name, text);
  }

  private static void refuseForeign(String name, String head) {
    String kind = head.startsWith("ustar", 257) ? "a tar archive" : null;
    for (Map.Entry<String, String> foreign : FOREIGN.entrySet()) {
      kind = head.startsWith(foreign.getKey()) ? foreign.getValue() : kind;
    }

    if (kind != null) {
      throw new InputException(
          name + " is " + kind + ". Save it as CSV or xlsx; gzip and zip are read too.");
    }
  }

  private void unzip(String name, Path file, @Nullable String part, int depth) throws IOException {
    // Names that are not flagged as UTF-8 may be in any code page; this one accepts every byte.
    try (ZipFile zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1)) {
      if (zip.size() > ReadLimits.ZIP_ENTRIES) {
        throw ReadLimits.passed(name, ReadLimits.ZIP_ENTRIES, "files in a zip", "Split it.");
      }
      if (zip.getEntry("[Content_Types].xml") != null || zip.getEntry("xl/workbook.xml") != null) {
        SheetSource.read(name, file, zip, sheets -> chosen(name, part, sheets), visitor);
        return;
      }
      if (zip.getEntry("content.xml") != null) {
        throw new InputException(name + " is an OpenDocument file. Save it as CSV or xlsx.");
      }
      if (zip.getEntry("manifest.json") != null && zip.getEntry("manifest.sha256") != null) {
        throw new InputException(
            name
                + " is a model, not data. To forecast with it: loadcast predict "
                + name
                + " DATA");
      }
      List<String> entries =
          zip.stream()
              .filter(
                  entry -> !entry.isDirectory() && !BYSTANDER.matcher(entry.getName()).matches())
              .map(ZipEntry::getName)
              .sorted()
              .toList();
      // Beside a table, XML and JSON only describe it.
      List<String> tables =
          entries.stream().filter(MARKUP_NAME.asMatchPredicate().negate()).toList();
      entries = tables.isEmpty() ? entries : tables;
      if (entries.isEmpty()) {
        throw new InputException(name + " holds no file of data. Check that it is the right zip.");
      }
      if (zip.stream().mapToDouble(ZipEntry::getSize).sum() > ReadLimits.BYTES) {
        throw ReadLimits.passed(name, ReadLimits.BYTES, "bytes when unpacked", "Split it.");
      }
      // In a zip of workbooks, the option names a sheet of each.
      boolean namesEntry =
          part != null
              && (entries.contains(part) || entries.stream().noneMatch(e -> e.endsWith("xlsx")));
      int chosen = namesEntry ? chosen(name, part, entries) : -1;
      for (String entry : chosen < 0 ? entries : List.of(entries.get(chosen))) {
        ZipEntry packed = zip.getEntry(entry);
        try (var in = new CheckedInputStream(zip.getInputStream(packed), new CRC32())) {
          String inner = name + " (" + entry + ")";
          read(
              inner,
              ReadLimits.bounded(in, inner, packed.getSize()),
              null,
              namesEntry ? null : part,
              depth + 1);
          if (in.read() < 0 && in.getChecksum().getValue() != packed.getCrc()) {
            throw new ZipException("checksum");
          }
        }
      }
    }
  }

  /** The sheet or entry that is wanted, by name or by number; or -1 for all. */
  private int chosen(String file, @Nullable String wanted, List<String> names) {
    if (wanted == null) {
      return -1;
    }
    for (int i = 0; i < names.size(); i++) {
      if (("/" + Cells.key(names.get(i))).endsWith("/" + Cells.key(wanted))) {
        return i;
      }
    }
    int number = wanted.matches("\\d{1,5}") ? Integer.parseInt(wanted) : 0;
    if (number >= 1 && number <= names.size()) {
      return number - 1;
    }
    String absent =
        file
            + " has nothing that "
            + (options.sheetIsSaved() ? "the model's saved " : "")
            + "withSheet("
            + wanted
            + ") names";
    if (!options.sheetIsSaved()) {
      throw new InputException(absent + ". " + Names.choices(wanted, names));
    }
    notes.warn(
        Warning.Code.SAVED_OPTIONS,
        "saved sheet",
        absent
            + ", and is read without it. To read one part, pass withSheet(). "
            + Names.choices(wanted, names));
    return -1;
  }

  /** The next bytes of a stream, which stays where it is. */
  static byte[] peek(BufferedInputStream in, int count) throws IOException {
    in.mark(count);
    byte[] bytes = in.readNBytes(count);
    in.reset();
    return bytes;
  }
}
