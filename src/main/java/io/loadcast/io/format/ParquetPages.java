package io.loadcast.io.format;

import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import io.loadcast.core.InputException;
import io.loadcast.io.table.ReadLimits;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DataPageV2;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.jspecify.annotations.Nullable;
import shaded.parquet.org.apache.thrift.TBase;
import shaded.parquet.org.apache.thrift.TException;
import shaded.parquet.org.apache.thrift.protocol.TCompactProtocol;
import shaded.parquet.org.apache.thrift.transport.TIOStreamTransport;

/** The pages of one column in one group of rows, read and unpacked one at a time. */
final class ParquetPages implements PageReader {
  /** A page's header may hold its least and greatest value, but seldom needs a hundred bytes. */
  private static final int HEADER_BYTES = 1 << 15;

  private final String name;
  private final FileChannel file;
  private final ColumnMetaData chunk;
  private final long rows;
  private long position;
  private long given;

  ParquetPages(String name, FileChannel file, ColumnMetaData chunk, long rows) {
    this.name = name;
    this.file = file;
    this.chunk = chunk;
    this.rows = rows;
    long dictionary = chunk.getDictionary_page_offset();
    position =
        dictionary > 0 && dictionary < chunk.getData_page_offset()
            ? dictionary
            : chunk.getData_page_offset();
  }

  /** Bytes of a file, whose place and number are checked before anything is allocated. */
  static byte[] bytes(String name, FileChannel file, long from, int count) throws IOException {
    if (from < 0 || count < 0 || from + count > file.size()) {
      throw new EOFException();
    }
    ByteBuffer bytes = ByteBuffer.allocate(held(name, count));
    while (bytes.hasRemaining()) {
      if (file.read(bytes, from + bytes.position()) < 0) {
        throw new EOFException();
      }
    }
    return bytes.array();
  }

  private static int held(String name, int count) {
    if (count > ReadLimits.HELD_BYTES) {
      throw ReadLimits.passed(
          name, ReadLimits.HELD_BYTES, "bytes in a page", "Save it again with smaller pages.");
    }
    return count;
  }

  /** Fills a structure. No list in it may claim more items than there are bytes. */
  static <T extends TBase<?, ?>> T struct(T empty, InputStream in, int bytes) throws IOException {
    try {
      empty.read(new TCompactProtocol(new TIOStreamTransport(in), bytes, bytes));
      return empty;
    } catch (TException | StackOverflowError e) {
      throw new IOException(e);
    }
  }

  @Override
  public long getTotalValueCount() {
    return rows;
  }

  @Override
  public @Nullable DictionaryPage readDictionaryPage() {
    try {
      long start = position;
      PageHeader header = header();
      if (header.getType() != PageType.DICTIONARY_PAGE) {
        position = start;
        return null;
      }
      BytesInput values = unpacked(body(header), 0, header.getUncompressed_page_size());
      int count = header.getDictionary_page_header().getNum_values();
      if (count > values.size()) {
        throw new EOFException();
      }
      return new DictionaryPage(values, count, Encoding.PLAIN);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public @Nullable DataPage readPage() {
    try {
      while (given < rows) {
        PageHeader header = header();
        byte[] body = body(header);
        DataPage page =
            header.getType() == PageType.DATA_PAGE
                ? first(header, body)
                : header.getType() == PageType.DATA_PAGE_V2 ? second(header, body) : null;
        if (page != null && page.getValueCount() > 0) {
          given += page.getValueCount();
          return page;
        }
      }
      return null;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private DataPage first(PageHeader header, byte[] body) throws IOException {
    DataPageHeader page = header.getData_page_header();
    int size = header.getUncompressed_page_size();
    return new DataPageV1(
        unpacked(body, 0, size),
        page.getNum_values(),
        size,
        null,
        Encoding.valueOf(page.getRepetition_level_encoding().name()),
        Encoding.valueOf(page.getDefinition_level_encoding().name()),
        Encoding.valueOf(page.getEncoding().name()));
  }

  /** The second kind of page keeps its levels unpacked, before its values. */
  private DataPage second(PageHeader header, byte[] body) throws IOException {
    DataPageHeaderV2 page = header.getData_page_header_v2();
    int repetitions = page.getRepetition_levels_byte_length();
    int levels = repetitions + page.getDefinition_levels_byte_length();
    BytesInput values =
        page.isIs_compressed() && levels < body.length
            ? unpacked(body, levels, header.getUncompressed_page_size() - levels)
            : BytesInput.from(body, levels, body.length - levels);
    return DataPageV2.uncompressed(
        page.getNum_rows(),
        page.getNum_nulls(),
        page.getNum_values(),
        BytesInput.from(body, 0, repetitions),
        BytesInput.from(body, repetitions, levels - repetitions),
        Encoding.valueOf(page.getEncoding().name()),
        values,
        null);
  }

  private PageHeader header() throws IOException {
    int count = (int) Math.min(HEADER_BYTES, file.size() - position);
    ByteArrayInputStream in = new ByteArrayInputStream(bytes(name, file, position, count));
    PageHeader header = struct(new PageHeader(), in, count);
    position += count - in.available();
    return header;
  }

  private byte[] body(PageHeader header) throws IOException {
    byte[] body = bytes(name, file, position, header.getCompressed_page_size());
    position += body.length;
    return body;
  }

  private BytesInput unpacked(byte[] body, int from, int size) throws IOException {
    int length = body.length - from;
    return switch (chunk.getCodec()) {
      case UNCOMPRESSED -> BytesInput.from(body, from, length);
      case GZIP ->
          BytesInput.from(
              new GZIPInputStream(new ByteArrayInputStream(body, from, length))
                  .readNBytes(held(name, size)));
      case SNAPPY -> unpacked(new SnappyDecompressor(), body, from, size);
      case ZSTD -> unpacked(new ZstdDecompressor(), body, from, size);
      case LZ4_RAW -> unpacked(new Lz4Decompressor(), body, from, size);
      default ->
          throw new InputException(
              name
                  + " is packed with "
                  + chunk.getCodec()
                  + ". Save it with Snappy, Zstandard or gzip.");
    };
  }

  private BytesInput unpacked(Decompressor codec, byte[] body, int from, int size) {
    byte[] plain = new byte[held(name, size)];
    return BytesInput.from(
        plain, 0, codec.decompress(body, from, body.length - from, plain, 0, size));
  }
}
