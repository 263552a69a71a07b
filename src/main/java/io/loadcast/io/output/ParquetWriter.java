package io.loadcast.io.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.airlift.compress.snappy.SnappyCompressor;
import io.loadcast.core.Internal;
import io.loadcast.core.Version;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.parquet.bytes.BytesUtils;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.MicroSeconds;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.TimeUnit;
import org.apache.parquet.format.TimestampType;
import org.apache.parquet.format.Type;
import org.apache.parquet.format.Util;

/**
 * Writes one table as Parquet, a group of rows at a time, with each column as one plain page packed
 * by Snappy. Cells are as {@link io.loadcast.text.Table} has them, and the first group settles the
 * columns' types. The columns {@code time} and {@code origin} become timestamps.
 */
@Internal
public final class ParquetWriter {
  private static final byte[] MAGIC = "PAR1".getBytes(UTF_8);
  private static final int GROUP_ROWS = 1 << 16;
  private static final String FIRST_MOMENT = "0000-01-01T00:00";
  private static final Pattern TIME =
      Pattern.compile("\\d{4}(-\\d\\d(-\\d\\d(T\\d\\d:\\d\\d([+-]\\d\\d:\\d\\d)?)?)?)?");

  private final List<String> names;
  private final OutputStream out;
  private final List<List<Object>> rows = new ArrayList<>();
  private final List<SchemaElement> columns = new ArrayList<>();
  private final List<RowGroup> groups = new ArrayList<>();
  private long position;

  public ParquetWriter(List<String> names, OutputStream out) {
    this.names = names;
    this.out = out;
  }

  public void write(List<Object> row) throws IOException {
    rows.add(row);
    if (rows.size() == GROUP_ROWS) {
      writeGroup();
    }
  }

  /** Completes the file, and leaves the stream open. */
  public void end() throws IOException {
    writeGroup();
    List<SchemaElement> schema =
        new ArrayList<>(List.of(new SchemaElement("schema").setNum_children(columns.size())));
    schema.addAll(columns);
    FileMetaData about =
        new FileMetaData(1, schema, groups.stream().mapToLong(RowGroup::getNum_rows).sum(), groups);
    ByteArrayOutputStream footer = new ByteArrayOutputStream();
    Util.writeFileMetaData(about.setCreated_by("loadcast version " + Version.current()), footer);
    put(footer.size(), Integer.BYTES, footer);
    footer.writeTo(out);
    out.write(MAGIC);
  }

  private void writeGroup() throws IOException {
    if (position == 0) {
      out.write(MAGIC);
      position = MAGIC.length;
      IntStream.range(0, names.size()).mapToObj(this::typed).forEach(columns::add);
    }
    if (!rows.isEmpty()) {
      List<ColumnChunk> chunks = new ArrayList<>();
      for (int column = 0; column < names.size(); column++) {
        chunks.add(writePage(column));
      }
      groups.add(
          new RowGroup(
              chunks,
              chunks.stream()
                  .mapToLong(chunk -> chunk.getMeta_data().getTotal_uncompressed_size())
                  .sum(),
              rows.size()));
      rows.clear();
    }
  }

  private SchemaElement typed(int column) {
    SchemaElement element =
        new SchemaElement(names.get(column)).setRepetition_type(FieldRepetitionType.OPTIONAL);
    List<Object> cells =
        rows.stream().map(row -> row.get(column)).filter(cell -> !cell.equals("")).toList();
    if (!cells.isEmpty() && cells.stream().allMatch(Number.class::isInstance)) {
      return element.setType(
          cells.stream().allMatch(cell -> cell instanceof Integer || cell instanceof Long)
              ? Type.INT64
              : Type.DOUBLE);
    }
    if (!cells.isEmpty()
        && List.of("time", "origin").contains(names.get(column))
        && cells.stream().allMatch(cell -> TIME.matcher(cell.toString()).matches())) {
      boolean instants = cells.get(0).toString().length() > FIRST_MOMENT.length();
      return element
          .setType(Type.INT64)
          .setLogicalType(
              LogicalType.TIMESTAMP(
                  new TimestampType(instants, TimeUnit.MICROS(new MicroSeconds()))));
    }
    return element.setType(Type.BYTE_ARRAY).setConverted_type(ConvertedType.UTF8);
  }

  private ColumnChunk writePage(int column) throws IOException {
    SchemaElement element = columns.get(column);
    byte[] present = new byte[(rows.size() + 7) / 8];
    ByteArrayOutputStream values = new ByteArrayOutputStream();
    for (int row = 0; row < rows.size(); row++) {
      Object cell = rows.get(row).get(column);
      if (!cell.equals("") && !cell.equals(Double.NaN)) {
        present[row / 8] |= (byte) (1 << (row % 8));
        putValue(element, cell, values);
      }
    }
    byte[] plain = page(present, values);
    SnappyCompressor snappy = new SnappyCompressor();
    byte[] packed = new byte[snappy.maxCompressedLength(plain.length)];
    int size = snappy.compress(plain, 0, plain.length, packed, 0, packed.length);
    ByteArrayOutputStream header = new ByteArrayOutputStream();
    Util.writePageHeader(
        new PageHeader(PageType.DATA_PAGE, plain.length, size)
            .setData_page_header(
                new DataPageHeader(rows.size(), Encoding.PLAIN, Encoding.RLE, Encoding.RLE)),
        header);
    header.writeTo(out);
    out.write(packed, 0, size);
    ColumnChunk chunk =
        new ColumnChunk(position)
            .setMeta_data(
                new ColumnMetaData(
                    element.getType(),
                    List.of(Encoding.PLAIN, Encoding.RLE),
                    List.of(element.getName()),
                    CompressionCodec.SNAPPY,
                    rows.size(),
                    (long) header.size() + plain.length,
                    (long) header.size() + size,
                    position));
    position += (long) header.size() + size;
    return chunk;
  }

  /**
   * The levels that say which rows have a value, as one run of packed bits, and then the values.
   */
  private static byte[] page(byte[] present, ByteArrayOutputStream values) throws IOException {
    ByteArrayOutputStream levels = new ByteArrayOutputStream();
    BytesUtils.writeUnsignedVarInt(present.length << 1 | 1, levels);
    levels.write(present);
    ByteArrayOutputStream page = new ByteArrayOutputStream();
    put(levels.size(), Integer.BYTES, page);
    levels.writeTo(page);
    values.writeTo(page);
    return page.toByteArray();
  }

  private static void putValue(SchemaElement element, Object cell, ByteArrayOutputStream into) {
    if (element.isSetLogicalType()) {
      put(
          1_000_000
              * seconds(
                  cell.toString(), element.getLogicalType().getTIMESTAMP().isIsAdjustedToUTC()),
          Long.BYTES,
          into);
    } else if (element.getType() == Type.BYTE_ARRAY) {
      byte[] text = cell.toString().getBytes(UTF_8);
      put(text.length, Integer.BYTES, into);
      into.writeBytes(text);
    } else {
      Number number = (Number) cell;
      put(
          element.getType() == Type.INT64
              ? number.longValue()
              : Double.doubleToLongBits(number.doubleValue()),
          Long.BYTES,
          into);
    }
  }

  private static long seconds(String time, boolean instant) {
    int length = Math.min(time.length(), FIRST_MOMENT.length());
    LocalDateTime local =
        LocalDateTime.parse(time.substring(0, length) + FIRST_MOMENT.substring(length));
    return local.toEpochSecond(
        instant && time.length() > length ? ZoneOffset.of(time.substring(length)) : ZoneOffset.UTC);
  }

  /** The lowest bytes of a number, the least first. */
  private static void put(long number, int bytes, ByteArrayOutputStream into) {
    for (int i = 0; i < bytes; i++) {
      into.write((int) (number >> (8 * i)));
    }
  }
}
