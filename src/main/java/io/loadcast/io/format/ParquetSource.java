package io.loadcast.io.format;

import io.loadcast.core.Cancellation;
import io.loadcast.core.InputException;
import io.loadcast.io.table.ReadLimits;
import io.loadcast.io.table.RowSource;
import io.loadcast.io.table.RowSource.Row;
import io.loadcast.io.table.TidyRows;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.concurrent.CancellationException;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;

/** The rows of a Parquet file. Columns of lists and of records are passed over. */
final class ParquetSource implements Iterator<Row> {
  /** The footer's length and the magic bytes. */
  private static final int TAIL_BYTES = 8;

  private static final Pattern PANDAS_ZONE = Pattern.compile("\"timezone\": *\"([^\"]+)\"");

  private final String name;
  private final FileChannel file;
  private final Iterator<RowGroup> groups;

  /** The plain columns, by their place among all the leaves of the schema. */
  private final Map<Integer, ParquetColumn> columns = new LinkedHashMap<>();

  private long left;
  private int line;

  private ParquetSource(String name, FileChannel file, FileMetaData footer) {
    this.name = name;
    this.file = file;
    groups = footer.getRow_groups().iterator();
    if (footer.getRow_groups().stream().mapToDouble(RowGroup::getNum_rows).sum()
        > ReadLimits.ROWS) {
      throw ReadLimits.passed(
          name, ReadLimits.ROWS, "rows", "Split the series among several runs, or run on Spark.");
    }
    ZoneId zone = zone(footer);
    int leaf = 0;
    long nested = 0;
    for (SchemaElement element : footer.getSchema().subList(1, footer.getSchema().size())) {
      if (nested == 0 && element.getNum_children() == 0 && ParquetColumn.isPlain(element)) {
        columns.put(leaf, new ParquetColumn(name, element, zone));
      }
      leaf += element.getNum_children() == 0 ? 1 : 0;
      nested += element.getNum_children() - (nested > 0 ? 1L : 0L);
    }
    if (columns.size() > ReadLimits.COLUMNS) {
      throw ReadLimits.passed(name, ReadLimits.COLUMNS, "columns", "Put each series in rows.");
    }
    if (columns.isEmpty()) {
      throw new InputException(
          name + " has only nested columns. Save it with a column of times and one of load.");
    }
  }

  /** The zone in which pandas had the instants; otherwise UTC. */
  private static ZoneId zone(FileMetaData footer) {
    return Stream.ofNullable(footer.getKey_value_metadata())
        .flatMap(List::stream)
        .filter(entry -> "pandas".equals(entry.getKey()) && entry.isSetValue())
        .flatMap(entry -> PANDAS_ZONE.matcher(entry.getValue()).results())
        .map(zone -> zone.group(1))
        .filter(id -> ZoneId.getAvailableZoneIds().contains(id) || id.matches("[+-]\\d\\d:\\d\\d"))
        .findFirst()
        .map(ZoneId::of)
        .orElse(ZoneOffset.UTC);
  }

  static RowSource open(String name, FileChannel file) throws IOException {
    ParquetSource source;
    try {
      ByteBuffer tail =
          ByteBuffer.wrap(ParquetPages.bytes(name, file, file.size() - TAIL_BYTES, TAIL_BYTES));
      int length = tail.order(ByteOrder.LITTLE_ENDIAN).getInt();
      byte[] footer = ParquetPages.bytes(name, file, file.size() - TAIL_BYTES - length, length);
      source =
          new ParquetSource(
              name,
              file,
              ParquetPages.struct(new FileMetaData(), new ByteArrayInputStream(footer), length));
    } catch (InputException | CancellationException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw damaged(name, e);
    }
    return TidyRows.of(
        name,
        "Parquet",
        source.columns.values().stream().map(ParquetColumn::name).toList(),
        source);
  }

  private static InputException damaged(String name, Exception cause) {
    Cancellation.check();
    return new InputException(
        name + " is not a sound Parquet file, or is encrypted. Fetch or save it again.", cause);
  }

  @Override
  public boolean hasNext() {
    while (left <= 0 && groups.hasNext()) {
      RowGroup group = groups.next();
      left = group.getNum_rows();
      List<ColumnChunk> chunks = group.getColumns();
      if (left > 0) {
        decode(
            () ->
                columns.forEach(
                    (leaf, column) -> column.open(file, chunks.get(leaf).getMeta_data(), left)));
      }
    }
    return left > 0;
  }

  @Override
  public Row next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    String[] cells = new String[columns.size()];
    decode(
        () -> {
          int at = 0;
          for (ParquetColumn column : columns.values()) {
            cells[at++] = column.next();
          }
        });
    left--;
    return new Row(++line, cells);
  }

  /** The library reports a fault in a page by whatever exception it happens to cause. */
  private void decode(Runnable work) {
    try {
      work.run();
    } catch (InputException | CancellationException e) {
      throw e;
    } catch (RuntimeException e) {
      throw damaged(name, e);
    }
  }
}
