package io.loadcast.fleet;

import io.loadcast.core.InputException;
import io.loadcast.series.Driver;
import io.loadcast.series.LoadSeries;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A fleet's series by name. Once they would fill a share of the heap, the values of the rest go to
 * a temporary file, so that memory does not grow with the rows. Once filled, any thread may read.
 */
final class SeriesStore implements AutoCloseable {
  /** The rest of the heap is for the reader and the models. */
  private static final double HEAP_SHARE = 0.1;

  /**
   * What is known of a series without its values.
   *
   * @param series the whole series or, if it is in the file, the same with no readings
   * @param lengths of the load and then of each driver; none if the values are in memory
   */
  record Entry(LoadSeries series, int size, long position, int[] lengths) {
    long end() {
      return series.grid().epochSecond(size);
    }
  }

  private final Map<String, Entry> entries = new LinkedHashMap<>();
  private long room;
  private @Nullable FileChannel file;
  private long written;

  /** Keeps so many bytes of values in memory. */
  SeriesStore(long room) {
    this.room = room;
  }

  static SeriesStore withinHeap() {
    return new SeriesStore((long) (HEAP_SHARE * Runtime.getRuntime().maxMemory()));
  }

  /** Adds a series, in place of any earlier one of its name. */
  void add(LoadSeries series) {
    int[] lengths =
        IntStream.concat(
                IntStream.of(series.size()), series.drivers().stream().mapToInt(Driver::size))
            .toArray();
    long bytes = Double.BYTES * Arrays.stream(lengths).asLongStream().sum();
    room -= bytes;
    if (room >= 0 || bytes > Integer.MAX_VALUE) {
      entries.put(series.name(), new Entry(series, series.size(), 0, new int[0]));
      return;
    }
    ByteBuffer buffer = ByteBuffer.allocate((int) bytes);
    DoubleBuffer values = buffer.asDoubleBuffer().put(series.loads());
    series.drivers().forEach(driver -> values.put(driver.values()));
    try {
      if (file == null) {
        file =
            FileChannel.open(
                Files.createTempFile("loadcast-", ".series"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
      }
      while (buffer.hasRemaining()) {
        file.write(buffer, written + buffer.position());
      }
    } catch (IOException e) {
      throw new InputException(
          "The fleet is too large for memory, and "
              + System.getProperty("java.io.tmpdir")
              + " cannot hold the rest ("
              + e.getMessage()
              + "). Make room there, or give Java more memory.",
          e);
    }
    List<Driver> empty =
        series.drivers().stream().map(driver -> driver.with(new double[0])).toList();
    entries.put(
        series.name(),
        new Entry(series.head(0).padded(0).withDrivers(empty), series.size(), written, lengths));
    written += bytes;
  }

  Map<String, Entry> entries() {
    return entries;
  }

  LoadSeries get(String name) {
    Entry entry = Objects.requireNonNull(entries.get(name));
    if (entry.lengths.length == 0 || file == null) {
      return entry.series;
    }
    ByteBuffer buffer = ByteBuffer.allocate(Double.BYTES * Arrays.stream(entry.lengths).sum());
    try {
      while (buffer.hasRemaining()) {
        if (file.read(buffer, entry.position + buffer.position()) < 0) {
          throw new EOFException("The temporary file of the fleet was cut short");
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    DoubleBuffer values = buffer.flip().asDoubleBuffer();
    double[][] columns =
        Arrays.stream(entry.lengths).mapToObj(double[]::new).toArray(double[][]::new);
    Arrays.stream(columns).forEach(values::get);
    List<Driver> drivers = entry.series.drivers();
    return entry
        .series
        .padded(entry.size)
        .withLoad(columns[0])
        .withDrivers(
            IntStream.range(0, drivers.size())
                .mapToObj(k -> drivers.get(k).with(columns[k + 1]))
                .toList());
  }

  @Override
  public void close() {
    try {
      if (file != null) {
        file.close();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
