package io.loadcast.spark;

import io.loadcast.compute.Device;
import io.loadcast.core.InputException;
import io.loadcast.core.Listener;
import io.loadcast.fleet.Fleet;
import io.loadcast.fleet.Outcome;
import io.loadcast.io.LoadData;
import io.loadcast.io.ReadOptions;
import io.loadcast.series.LoadSeries;
import java.io.Serializable;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.apache.commons.lang3.SerializationUtils;
import org.apache.spark.Partitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import scala.Tuple2;

/** A table grouped into series, with a task for each. Only their names come to the driver. */
final class SeriesTasks {
  /**
   * Beyond this many, Spark's bookkeeping outweighs its scheduling, and neighbours share a task.
   */
  private static final int MOST_TASKS = 20_000;

  private static final Logger LOG = LoggerFactory.getLogger(SeriesTasks.class);

  private final Layout layout;
  private final List<String> names;
  private final JavaPairRDD<String, Iterable<Tuple2<Long, String>>> groups;
  private final Broadcast<byte[]> reader;
  private final InOrder order;
  private final @Nullable Device device;

  SeriesTasks(Dataset<Row> table, ReadOptions options, Optional<Device> device, Listener listener) {
    JavaSparkContext context =
        JavaSparkContext.fromSparkContext(table.sparkSession().sparkContext());
    this.layout = Layout.of(List.of(table.columns()), options, listener);
    this.device = device.orElse(null);
    Dataset<Row> text = asText(table);
    this.names = layout.series() < 0 ? layout.targetNames() : namesIn(text, layout.series());
    if (names.isEmpty()) {
      throw new InputException("The data has no rows. Check the files.");
    }
    Map<String, Integer> ranks = new HashMap<>();
    names.forEach(name -> ranks.put(name, ranks.size()));
    this.order = new InOrder(context.broadcast(ranks), names.size());
    // As bytes, for the same reason as a Packet.
    this.reader =
        context.broadcast(
            SerializationUtils.serialize(SeriesReader.of(layout, zoned(options, table))));
    this.groups = lines(text, layout).groupByKey(order);
  }

  /** Spark's timestamps are instants, whose clock is the session's unless another was given. */
  private static ReadOptions zoned(ReadOptions options, Dataset<Row> table) {
    boolean instants =
        Arrays.stream(table.schema().fields())
            .anyMatch(field -> field.dataType().equals(DataTypes.TimestampType));
    if (!instants || options.values().zone().isPresent()) {
      return options;
    }
    String zone = table.sparkSession().conf().get("spark.sql.session.timeZone");
    return options.withZone(ZoneId.of(zone, ZoneId.SHORT_IDS));
  }

  List<String> names() {
    return names;
  }

  Layout layout() {
    return layout;
  }

  /** The job's outcome for each series, in order. They are kept, so that none is fitted twice. */
  JavaRDD<Packet> map(Fleet.Job<?> job) {
    Task task = new Task(job, reader, order, device);
    return groups.mapPartitions(task::run).persist(StorageLevel.DISK_ONLY());
  }

  /** What the driver may know of every series without holding it. */
  record Outline(String name, String step, long end, Map<String, String> attributes)
      implements Serializable {}

  /** Reads every series, and outlines those that can be read, in order. */
  List<Outline> outlines() {
    Broadcast<byte[]> bytes = reader;
    return groups
        .map(
            group ->
                new Packet(
                    Outcome.of(
                        group._1(),
                        Listener.SILENT,
                        own -> outline(read(bytes, group._1(), group._2(), own).single()))))
        .collect()
        .stream()
        .filter(packet -> !packet.isFailure())
        .map(packet -> Objects.requireNonNull(packet.open(Outline.class::cast).result()))
        .sorted(Comparator.comparingInt(outline -> order.rank(outline.name())))
        .toList();
  }

  /**
   * These series, whole and in order. Only their rows are parsed, and only they reach the driver.
   */
  List<Wire.Received> fetch(Set<String> chosen) {
    Broadcast<byte[]> bytes = reader;
    Set<String> wanted = new HashSet<>(chosen);
    return groups
        .filter(group -> wanted.contains(group._1()))
        .map(
            group ->
                new Packet(
                    Outcome.of(
                        group._1(),
                        Listener.SILENT,
                        own -> Wire.send(read(bytes, group._1(), group._2(), own)))))
        .collect()
        .stream()
        .sorted(Comparator.comparingInt(packet -> order.rank(packet.name())))
        .map(
            packet ->
                Objects.requireNonNull(packet.open(sent -> ((Wire.Sent) sent).receive()).result()))
        .toList();
  }

  private static Outline outline(LoadSeries series) {
    return new Outline(
        series.name(),
        series.step().toString(),
        series.grid().epochSecond(series.size()),
        series.attributes());
  }

  private static LoadData read(
      Broadcast<byte[]> reader,
      String name,
      Iterable<Tuple2<Long, String>> rows,
      Listener listener) {
    // The file's order tells apart the two showings of an hour when the clocks go back.
    Stream<String> lines =
        StreamSupport.stream(rows.spliterator(), false)
            .sorted(Comparator.comparing(Tuple2::_1))
            .map(Tuple2::_2);
    return SerializationUtils.<SeriesReader>deserialize(reader.value()).read(name, lines, listener);
  }

  /** Every cell as a file would have it, and then the row's place. Empty rows are dropped. */
  private static Dataset<Row> asText(Dataset<Row> table) {
    StructField[] fields = table.schema().fields();
    // Numbered names, since a dot or a repeat in a real one would confuse Spark.
    Dataset<Row> numbered =
        table.toDF(IntStream.range(0, fields.length).mapToObj(i -> "c" + i).toArray(String[]::new));
    List<Column> columns = new ArrayList<>();
    for (int i = 0; i < fields.length; i++) {
      Column cell = functions.col("c" + i);
      Column text =
          fields[i].dataType().equals(DataTypes.TimestampType)
              ? functions.date_format(cell, "yyyy-MM-dd'T'HH:mm:ssxxx")
              : cell.cast(DataTypes.StringType);
      columns.add(functions.coalesce(text, functions.lit("")).as("c" + i));
    }
    Column filled =
        functions
            .concat(
                IntStream.range(0, fields.length)
                    .mapToObj(i -> functions.col("c" + i))
                    .toArray(Column[]::new))
            .notEqual("");
    columns.add(functions.monotonically_increasing_id());
    return numbered.select(columns.toArray(Column[]::new)).where(filled);
  }

  private static List<String> namesIn(Dataset<Row> text, int column) {
    // On an RDD, to spare a query's two hundred partitions.
    return text
        .select("c" + column)
        .javaRDD()
        .map(row -> row.getString(0).strip())
        .distinct()
        .collect()
        .stream()
        .sorted()
        .toList();
  }

  private static JavaPairRDD<String, Tuple2<Long, String>> lines(Dataset<Row> text, Layout layout) {
    return text.javaRDD()
        .flatMapToPair(
            row ->
                layout.lines(row::getString).entrySet().stream()
                    .map(
                        line ->
                            new Tuple2<>(
                                line.getKey(),
                                new Tuple2<>(row.getLong(row.size() - 1), line.getValue())))
                    .iterator());
  }

  /** Gives the series their partitions in order, so that the results need no sorting. */
  private static final class InOrder extends Partitioner {
    private static final long serialVersionUID = 1L;

    private final Broadcast<Map<String, Integer>> ranks;
    private final int count;

    InOrder(Broadcast<Map<String, Integer>> ranks, int count) {
      this.ranks = ranks;
      this.count = count;
    }

    int rank(Object name) {
      Integer rank = ranks.value().get(name.toString());
      if (rank == null) {
        throw new InputException(
            "The data changed while it was being read: " + name + " is new. Run again.");
      }
      return rank;
    }

    @Override
    public int numPartitions() {
      return Math.min(MOST_TASKS, count);
    }

    @Override
    public int getPartition(Object name) {
      return (int) ((long) rank(name) * numPartitions() / count);
    }
  }

  private record Task(
      Fleet.Job<?> job, Broadcast<byte[]> reader, InOrder order, @Nullable Device device)
      implements Serializable {

    Iterator<Packet> run(Iterator<Tuple2<String, Iterable<Tuple2<Long, String>>>> series) {
      List<Tuple2<String, Iterable<Tuple2<Long, String>>>> all = new ArrayList<>();
      series.forEachRemaining(all::add);
      all.sort(Comparator.comparingInt(group -> order.rank(group._1())));
      List<Packet> packets = new ArrayList<>();
      for (var group : all) {
        Outcome<Wire.Sent> outcome =
            Outcome.of(group._1(), Listener.SILENT, own -> run(group._1(), group._2(), own));
        outcome.messages().notices().forEach(notice -> LOG.info("{}: {}", outcome.name(), notice));
        outcome
            .messages()
            .warnings()
            .forEach(warning -> LOG.warn("{}: {}", outcome.name(), warning));
        packets.add(new Packet(outcome));
      }
      return packets.iterator();
    }

    private Wire.Sent run(String name, Iterable<Tuple2<Long, String>> rows, Listener listener) {
      LoadData data = read(reader, name, rows, listener);
      try (TaskResources allotment = TaskResources.ofThisTask(device, listener)) {
        return Wire.send(
            job, job.run(data.single(), allotment.compute(), listener), data.options());
      }
    }
  }
}
