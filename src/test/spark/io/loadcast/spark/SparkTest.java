package io.loadcast.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.loadcast.cli.Cli;
import io.loadcast.compute.Device;
import io.loadcast.core.Listener;
import io.loadcast.io.ReadOptions;
import io.loadcast.io.output.CsvText;
import io.loadcast.series.Step;
import io.loadcast.series.TimeGrid;
import io.loadcast.testing.Feeders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.resource.ResourceInformation;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Spark on two local cores, held to the results of a single machine. */
class SparkTest {
  private static final List<String> BAD = List.of("2018-01-01,dead,,3", "2018-01-02,dead,,4");
  private static SparkSession spark;

  @TempDir Path folder;

  @BeforeAll
  static void start() {
    // Kryo is what clusters usually have, and it is the harder to please.
    SparkConf conf =
        new SparkConf().set("spark.serializer", "org.apache.spark.serializer.KryoSerializer");
    spark = SparkSession.builder().config(Sessions.configured(conf, "local[2]")).getOrCreate();
  }

  @AfterAll
  static void stop() {
    spark.stop();
  }

  private static Object[] line(Object[] first, Object... more) {
    return Stream.concat(Arrays.stream(first), Arrays.stream(more)).toArray();
  }

  private static Cli sameAsLocal(Object... line) {
    Cli local = Cli.run(line);
    Cli remote = Cli.run(line(line, "--spark", "local[2]"));
    assertEquals(local.status(), remote.status(), remote.err());
    assertFalse(local.out().isEmpty(), local.err());
    assertEquals(local.out(), remote.out());
    return remote;
  }

  private Path fleet() {
    return Feeders.write(folder.resolve("fleet.csv"), Feeders.three(), BAD);
  }

  @Test
  void forecastsTheTotalAndAFailureAreTheSame() throws IOException {
    Path holidays =
        Files.writeString(folder.resolve("holidays.txt"), "2018-05-01\n2018-07-04\n2018-07-23\n");
    Cli run =
        sameAsLocal(
            "forecast",
            fleet(),
            "--series",
            "series",
            "--model",
            "grnn",
            "--total",
            "all",
            "--holidays",
            holidays);
    assertEquals(3, run.status());
    assertTrue(run.err().contains("dead failed"), run.err());
  }

  @Test
  void aPooledModelIsTheSame() {
    sameAsLocal(
        "forecast",
        fleet(),
        "--series",
        "series",
        "--model",
        "pooled",
        "--set",
        "members=1",
        "--total",
        "all");
  }

  @Test
  void aBacktestIsTheSame() {
    sameAsLocal(
        "backtest",
        fleet(),
        "--series",
        "series",
        "--model",
        "naive",
        "--total",
        "all",
        "--out",
        "-");
  }

  @Test
  void severalTargetsAndAJoinedFileTrainTheSameModels() throws IOException {
    List<String[]> rows =
        Feeders.rows("east", 0, 200).stream().map(row -> row.split(",", -1)).toList();
    Path load =
        Files.write(
            folder.resolve("load.csv"),
            Stream.concat(
                    Stream.of("time;b;a"),
                    rows.stream().limit(200).map(c -> c[0] + ";" + c[2] + ";" + c[2].substring(1)))
                .toList());
    Path weather =
        Files.write(
            folder.resolve("weather.csv"),
            Stream.concat(Stream.of("time,temperature"), rows.stream().map(c -> c[0] + "," + c[3]))
                .toList());
    Object[] options = {
      load, "--target", "b,a", "--join", weather, "--model", "grnn", "--total", "all"
    };
    Path zip = folder.resolve("fleet.zip");
    Cli.ok(line(line(new Object[] {"train"}, options), "--out", zip, "--spark", "local[2]"));
    assertEquals(
        Cli.ok(line(new Object[] {"forecast"}, options)).out(),
        Cli.ok("predict", zip, load, "--join", weather).out());
  }

  @Test
  void anHourThatTheClockShowsTwiceIsReadInTheFilesOrder() {
    TimeGrid grid =
        TimeGrid.of(
            LocalDate.of(2018, 10, 10).atStartOfDay(ZoneId.of("Europe/Madrid")), Step.hours(1));
    List<String> rows =
        IntStream.range(0, 480).mapToObj(i -> grid.localTime(i) + ",a," + (100 + i) + ",").toList();
    sameAsLocal(
        "forecast",
        Feeders.write(folder.resolve("f.csv"), rows),
        "--series",
        "series",
        "--zone",
        "Europe/Madrid",
        "--model",
        "naive",
        "--horizon",
        "7d");
  }

  @Test
  void typedParquetGoesInAndExecutorsWriteParquetOut() {
    Object[] options = {"--series", "series", "--model", "naive", "--total", "all"};
    String in = folder + "/in.parquet";
    String out = folder + "/out.parquet";
    typed().write().partitionBy("series").parquet(in);
    Object[] line =
        line(line(new Object[] {"forecast", in}, options), "--spark", "local[2]", "--out", out);
    assertEquals(3, Cli.run(line).status());
    assertSameRows(
        Cli.run(line(new Object[] {"forecast", fleet()}, options)), spark.read().parquet(out));
    Cli.refused("writes only a new folder", line);
  }

  @Test
  void executorsPredictAndReconcileGroups() throws IOException {
    Stream<String> rows =
        Feeders.three().stream().map(row -> row + (row.contains("north") ? ",up" : ",across"));
    Path data =
        Files.write(
            folder.resolve("groups.csv"),
            Stream.concat(Stream.of(Feeders.HEADER + ",region"), rows).toList());
    Path zip = folder.resolve("groups.zip");
    Cli.ok(
        "train",
        data,
        "--series",
        "series",
        "--groups",
        "region",
        "--total",
        "all",
        "--model",
        "grey",
        "--out",
        zip);
    Cli local = sameAsLocal("predict", zip, data);
    String out = folder + "/out.parquet";
    Cli.ok("predict", zip, data, "--spark", "local[2]", "--out", out);
    assertSameRows(local, spark.read().parquet(out));
    Dataset<Row> table = spark.read().option("header", true).csv(data.toString());
    assertSameRows(
        local,
        SparkForecaster.predict(zip, table, ReadOptions.defaults(), List.of(80.0, 95.0))
            .drop("error"));
  }

  /** Both files end just before the clocks go forward. */
  @ParameterizedTest
  @CsvSource({"instants,2024-03-31T03:00+02:00", "local,2024-03-31T02:00"})
  void nanosecondsAreReadOnTheSessionsClock(String file, String third) {
    spark.conf().set("spark.sql.session.timeZone", "Europe/Paris");
    try {
      Cli run =
          Cli.ok(
              "forecast",
              "src/test/resources/io/loadcast/io/parquet/fleet-" + file + ".parquet",
              "--series",
              "series",
              "--model",
              "naive",
              "--set",
              "season=1",
              "--horizon",
              3,
              "--spark",
              "local[2]");
      assertEquals(third, run.out().lines().toList().get(3).split(",", -1)[1]);
    } finally {
      spark.conf().unset("spark.sql.session.timeZone");
    }
  }

  @Test
  void aDatasetGoesInAndOneComesOut() {
    Dataset<Row> result =
        SparkForecaster.named("naive")
            .with("season", 1)
            .withHorizon("3d")
            .withSeed(1)
            .withLevels(List.of(50.0))
            .withTotal("all")
            .forecast(typed().repartition(3), ReadOptions.defaults().withSeries("series"));
    assertSameRows(
        Cli.run(
            "forecast",
            fleet(),
            "--series",
            "series",
            "--model",
            "naive",
            "--set",
            "season=1",
            "--horizon",
            3,
            "--levels",
            50,
            "--total",
            "all"),
        result.where("error is null").drop("error"));
    assertEquals(
        List.of("dead"),
        result.where("error is not null").collectAsList().stream()
            .map(row -> row.getString(0))
            .toList());
  }

  private Dataset<Row> typed() {
    return spark
        .read()
        .schema("time date, series string, load double, temperature double")
        .option("header", true)
        .csv(fleet().toString());
  }

  private static void assertSameRows(Cli local, Dataset<Row> table) {
    List<String> lines = new ArrayList<>(List.of(String.join(",", table.columns())));
    for (Row row : table.collectAsList()) {
      lines.add(
          IntStream.range(0, row.size())
              .mapToObj(i -> i < 2 ? row.getString(i) : CsvText.number(row.getDouble(i)))
              .collect(Collectors.joining(",")));
    }
    assertEquals(local.out().lines().sorted().toList(), lines.stream().sorted().toList());
  }

  @Test
  void mistakesAreRefusedWithoutAStackTrace() {
    Cli.refused("not a master", "forecast", fleet(), "--spark", "lokal");
    Cli.refused("no such file", "forecast", folder.resolve("absent.csv"), "--spark", "local[2]");
    Cli.refused(
        "Did you mean series?", "forecast", fleet(), "--series", "seris", "--spark", "local[2]");
    Cli.refused(
        "Pass --series", "forecast", "datasets/taipower-monthly.csv", "--spark", "local[2]");
    Path ragged =
        Feeders.write(folder.resolve("ragged.csv"), Feeders.three(), List.of("2018-01-01,x,1,2,3"));
    Cli.refused(
        "more or fewer cells", "forecast", ragged, "--model", "naive", "--spark", "local[2]");
  }

  @Test
  void aTaskKeepsToWhatItWasGiven() {
    assertEquals(
        List.of(1),
        JavaSparkContext.fromSparkContext(spark.sparkContext())
            .parallelize(List.of(0))
            .map(SparkTest::threads)
            .collect());
    OptionalInt gpu =
        TaskResources.gpu(Map.of("gpu", new ResourceInformation("gpu", new String[] {"3"})));
    assertEquals(OptionalInt.of(3), gpu);
    assertEquals(Device.AUTO, TaskResources.device(null, gpu));
    assertEquals(Device.CPU, TaskResources.device(Device.AUTO, TaskResources.gpu(Map.of())));
    assertEquals(384L << 20, TaskResources.offHeapBytes(new SparkConf(false)));
    assertEquals(
        1024L << 20,
        TaskResources.offHeapBytes(new SparkConf(false).set("spark.executor.memory", "10g")));
    assertEquals(
        512L << 20,
        TaskResources.offHeapBytes(
            new SparkConf(false).set("spark.executor.memoryOverhead", "512")));
  }

  private static int threads(int unused) {
    try (TaskResources allotment = TaskResources.ofThisTask(null, Listener.SILENT)) {
      return allotment.compute().threads();
    }
  }
}
