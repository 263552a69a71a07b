package io.loadcast.spark;

import io.loadcast.core.InputException;
import io.loadcast.core.Internal;
import io.loadcast.fleet.Cluster;
import io.loadcast.fleet.Outcome;
import io.loadcast.fleet.Recipe;
import io.loadcast.io.ReadOptions;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.SparkThrowable;
import org.apache.spark.api.java.JavaFutureAction;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.LongAccumulator;

/** The command line's fleet on Spark. */
@Internal
public final class SparkCluster implements Cluster {
  /** Results come to the driver this many tasks at a time, and are written and dropped. */
  private static final int TASKS_AT_ONCE = 32;

  private static final int FORECASTS_PER_FILE = 1000;
  private static final long POLL_MILLIS = 200;

  private final SparkSession spark;
  private final boolean ownsSession;
  private final Request request;
  private final SeriesTasks tasks;
  private ReadOptions reading;

  private SparkCluster(SparkSession spark, boolean ownsSession, Request request) {
    this.spark = spark;
    this.ownsSession = ownsSession;
    this.request = request;
    this.reading = request.reading();
    Dataset<Row> table = Tables.read(spark, request.places(), reading);
    this.tasks = new SeriesTasks(table, reading, request.device(), request.listener());
  }

  /** What {@link Cluster#connect} calls. A session that is already running is used, and left so. */
  public static Cluster connect(Request request) {
    boolean owns = SparkSession.getDefaultSession().isEmpty();
    SparkSession spark = guarded(() -> Sessions.start(request.master()));
    try {
      return guarded(() -> new SparkCluster(spark, owns, request));
    } catch (RuntimeException e) {
      if (owns) {
        spark.stop();
      }
      throw e;
    }
  }

  @Override
  public boolean isNamed() {
    return true;
  }

  @Override
  public boolean isLocal() {
    return false;
  }

  @Override
  public List<String> names() {
    return tasks.names();
  }

  @Override
  public long latestEnd() {
    return guarded(tasks::latestEnd);
  }

  @Override
  public ReadOptions reading() {
    return reading;
  }

  @Override
  @SuppressWarnings("unchecked") // Wire gives back what the job made.
  public <T> void run(Job<T> job, Consumer<T> results) {
    JavaRDD<Packet> packets = finished(tasks.map(job));
    deliver(
        packets,
        sent -> {
          Wire.Received received = ((Wire.Sent) sent).receive();
          reading = tasks.layout().widened(received.reading());
          return (T) received.result();
        },
        results);
    packets.unpersist(false);
  }

  @Override
  public void forecastInto(String place, Recipe recipe) {
    Tables.requireNew(spark, place);
    Sums sums = guarded(() -> tasks.forecast(recipe, this::reported));
    guarded(Executors.callable(() -> sums.tell(request.listener())));
    Dataset<Row> table = ForecastRows.of(spark, sums.all(), recipe.levels());
    Dataset<Row> rows =
        table.where(table.col(ForecastRows.ERROR).isNull()).drop(ForecastRows.ERROR);
    guarded(
        () -> {
          Tables.write(rows.coalesce(1 + names().size() / FORECASTS_PER_FILE), place);
          return place;
        });
  }

  @Override
  public void close() {
    if (ownsSession) {
      spark.stop();
    }
  }

  /** Runs every task, and passes on its failures and notices, but not its results. */
  private JavaRDD<Packet> reported(JavaRDD<Packet> packets) {
    deliver(finished(packets).map(Packet::status), status -> status, status -> {});
    return packets;
  }

  /** Runs every task, as many at once as the cluster allows. */
  private JavaRDD<Packet> finished(JavaRDD<Packet> packets) {
    LongAccumulator done = spark.sparkContext().longAccumulator();
    int count = names().size();
    JavaFutureAction<Void> job = packets.foreachAsync(packet -> done.add(1));
    return guarded(
        () -> {
          while (!job.isDone()) {
            request.listener().progress("Series", Math.min(count - 1, done.value()), count);
            Thread.sleep(POLL_MILLIS);
          }
          request.listener().progress("Series", count, count);
          job.get();
          return packets;
        });
  }

  private <T> void deliver(
      JavaRDD<Packet> packets, Function<Serializable, T> rebuild, Consumer<T> results) {
    int partitions = packets.getNumPartitions();
    Iterator<Outcome<T>> outcomes =
        new Iterator<>() {
          private final Deque<Packet> fetched = new ArrayDeque<>();
          private int next;

          @Override
          public boolean hasNext() {
            for (; fetched.isEmpty() && next < partitions; next += TASKS_AT_ONCE) {
              int[] some =
                  IntStream.range(next, Math.min(partitions, next + TASKS_AT_ONCE)).toArray();
              Arrays.stream(guarded(() -> packets.collectPartitions(some)))
                  .forEach(fetched::addAll);
            }
            return !fetched.isEmpty();
          }

          @Override
          public Outcome<T> next() {
            return fetched.remove().open(rebuild);
          }
        };
    Outcome.deliver(outcomes, results, request.listener());
  }

  /** Spark throws checked exceptions that it does not declare, with a stack trace for a message. */
  private static <T> T guarded(Callable<T> call) {
    try {
      return call.call();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("Interrupted.");
    } catch (Exception e) {
      throw worded(e);
    }
  }

  private static RuntimeException worded(Exception failure) {
    List<Throwable> chain = ExceptionUtils.getThrowableList(failure);
    for (Throwable cause : chain) {
      if (cause instanceof InputException input) {
        return input;
      }
      if (String.valueOf(cause.getMessage()).startsWith("[MALFORMED_RECORD")) {
        return new InputException(
            "A row has more or fewer cells than the headings: "
                + firstLine(cause).replaceFirst(".*parsing: ", "")
                + " Spark needs tidy CSV: make it with loadcast clean.",
            failure);
      }
    }
    if (chain.stream().noneMatch(cause -> cause instanceof SparkThrowable)
        && failure instanceof RuntimeException ours) {
      return ours;
    }
    return new InputException(
        "Spark gave up: "
            + firstLine(chain.get(chain.size() - 1))
            + " Check the data, and the cluster's logs.",
        failure);
  }

  private static String firstLine(Throwable failure) {
    return Objects.requireNonNullElse(failure.getMessage(), failure.toString())
        .lines()
        .findFirst()
        .orElse("");
  }
}
