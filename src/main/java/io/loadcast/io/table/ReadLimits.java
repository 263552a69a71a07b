package io.loadcast.io.table;

import io.loadcast.core.InputException;
import io.loadcast.core.Internal;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;

/** How much Loadcast will read. Each limit is far above real data, and is stated in the manual. */
@Internal
public final class ReadLimits {
  /** Of one file, after unpacking. */
  public static final long BYTES = 8L << 30;

  /** Of a workbook after unpacking, and of a zip that must be copied before it can be opened. */
  public static final long WORKBOOK_BYTES = 1L << 30;

  /** Of a workbook's table of text, which is held in memory. */
  public static final long SHARED_TEXT_BYTES = 128L << 20;

  /** Of an XML file. Only its readings are kept. */
  public static final long XML_BYTES = 1L << 30;

  /** Of a JSON file, which is held in memory, and of one page of a Parquet file. */
  public static final int HELD_BYTES = 128 << 20;

  /** Elements of XML, or lists and objects of JSON, within each other. */
  public static final int NESTING = 32;

  public static final int LINE_CHARACTERS = 1 << 20;
  public static final int COLUMNS = 20_000;
  public static final int ROWS = 200_000_000;
  public static final int ZIP_ENTRIES = 20_000;

  /** Containers within containers. */
  public static final int DEPTH = 3;

  /** Of one series, gaps included. */
  public static final int INTERVALS = 20_000_000;

  private ReadLimits() {}

  /** The refusal of a file that has more of something than the limit. */
  public static InputException passed(String place, long limit, String things, String wayOut) {
    return new InputException(
        String.format(
            Locale.ROOT, "%s: more than the limit of %,d %s. %s", place, limit, things, wayOut));
  }

  /** A stream that refuses to give more than so many bytes. */
  public static InputStream bounded(InputStream source, String name, long limit) {
    return new FilterInputStream(source) {
      private long count;

      @Override
      public int read() throws IOException {
        int value = in.read();
        counted(value < 0 ? 0 : 1);
        return value;
      }

      @Override
      public int read(byte[] bytes, int from, int length) throws IOException {
        return counted(in.read(bytes, from, length));
      }

      /** Pipes cannot answer this, and gzip asks it to learn whether another member may follow. */
      @Override
      public int available() {
        return 1;
      }

      private int counted(int read) {
        count += Math.max(0, read);
        if (count > limit) {
          throw passed(name, limit, "bytes when unpacked", "Split it into smaller files.");
        }
        return read;
      }
    };
  }
}
