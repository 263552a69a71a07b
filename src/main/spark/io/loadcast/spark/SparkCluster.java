package io.loadcast.spark;

import io.loadcast.cli.Cluster;
import io.loadcast.compute.Compute;
import io.loadcast.core.InputException;
import io.loadcast.core.Internal;
import io.loadcast.core.Listener;
import io.loadcast.fleet.FleetModel;
import io.loadcast.fleet.FleetPrediction;
import io.loadcast.fleet.FleetRun;
import io.loadcast.fleet.FleetTraining;
import io.loadcast.fleet.ForecastJob;
import io.loadcast.fleet.Outcome;
import io.loadcast.fleet.Recipe;
import io.loadcast.fleet.SeriesSample;
import io.loadcast.forecast.Horizon;
import io.loadcast.io.ReadOptions;
import io.loadcast.models.NamedForecaster;
import io.loadcast.series.LoadSeries;
import io.loadcast.series.Step;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.SparkThrowable;
import org.apache.spark.api.java.JavaFutureAction;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.LongAccumulator;
import org.jspecify.annotations.Nullable;

/** The command line's fleet on Spark. */
@Internal
public final class SparkCluster implements Cluster {
  /** Results come to the driver this many tasks at a time, and are written and dropped. */
  private static final int TASKS_AT_ONCE = 32;

  private static final int FORECASTS_PER_FILE = 1000;
  private static final long POLL_MILLIS = 200;

  private final SparkSession spark;
  private final boolean ownsSession;
  private final Listener listener;
  private final SeriesTasks tasks;
  private ReadOptions reading;
  private @Nullable List<SeriesTasks.Outline> outlines;
  private String zip = "";

  /** The fleet of a table's series. */
  SparkCluster(Dataset<Row> table, Request request, boolean ownsSession) {
    this.spark = table.sparkSession();
    this.ownsSession = ownsSession;
    this.listener = request.listener();
    this.reading = request.reading();
    this.tasks = new SeriesTasks(table, reading, request.device(), listener);
  }

  /** What {@link Cluster#connect} calls. A session that is already running is used, and left so. */
  public static Cluster connect(Request request) {
    boolean owns = SparkSession.getDefaultSession().isEmpty();
    SparkSession spark = guarded(() -> Sessions.start(request.master()));
    try {
      return guarded(
          () ->
              new SparkCluster(
                  Tables.read(spark, request.places(), request.reading()), request, owns));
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
  public List<String> names() {
    return tasks.names();
  }

  @Override
  public long latestEnd() {
    return onOneStep().mapToLong(SeriesTasks.Outline::end).max().orElse(Long.MIN_VALUE);
  }

  @Override
  public Map<String, Map<String, String>> attributes() {
    Map<String, Map<String, String>> all = new LinkedHashMap<>();
    outlines().forEach(one -> all.put(one.name(), one.attributes()));
    return all;
  }

  @Override
  public List<LoadSeries> sample() {
    if (outlines().isEmpty()) {
      // Says why, as it does for any other job.
      run(ForecastJob.of(Recipe.of("naive"), false, this::latestEnd), unused -> {}, newRun());
    }
    List<String> usable = onOneStep().map(SeriesTasks.Outline::name).toList();
    Set<String> chosen = SeriesSample.of(usable, Step.parse(outlines().get(0).step()));
    List<Wire.Received> sample = guarded(() -> tasks.fetch(chosen));
    reading = tasks.layout().widened(sample.get(0).reading());
    return sample.stream().map(one -> (LoadSeries) one.result()).toList();
  }

  private List<SeriesTasks.Outline> outlines() {
    outlines = outlines == null ? guarded(tasks::outlines) : outlines;
    return outlines;
  }

  /** The series on the step of the first. */
  private Stream<SeriesTasks.Outline> onOneStep() {
    List<SeriesTasks.Outline> all = outlines();
    return all.stream().filter(one -> one.step().equals(all.get(0).step()));
  }

  @Override
  public ReadOptions reading() {
    return reading;
  }

  @Override
  @SuppressWarnings("unchecked") // Wire gives back what the job made.
  public <T> void run(Job<T> job, Consumer<T> results, FleetRun run) {
    JavaRDD<Packet> packets =
        finished(
            tasks.map(
                job instanceof FleetPrediction.Job here
                    ? new SentPrediction.Job(SentPrediction.of(here.of(), zip), here.commonEnd())
                    : job));
    deliver(
        packets,
        sent -> {
          Wire.Received received = ((Wire.Sent) sent).receive();
          reading = tasks.layout().widened(received.reading());
          return (T) received.result();
        },
        results,
        run);
    packets.unpersist(false);
  }

  @Override
  public void forecastInto(
      String place, NamedForecaster forecaster, List<Double> levels, Horizon horizon) {
    write(place, () -> forecast(forecaster, levels, horizon, this::reported), levels);
  }

  @Override
  public void send(Path model) {
    zip = guarded(() -> SentPrediction.send(model, spark.sparkContext()));
  }

  @Override
  public void predictInto(String place, FleetModel model, List<Double> levels, Horizon horizon) {
    write(place, () -> predict(model, levels, horizon, this::reported), levels);
  }

  /** Fits and forecasts each series, and adds them up. {@code finish} may run the tasks at once. */
  Sums forecast(
      NamedForecaster forecaster,
      List<Double> levels,
      Horizon horizon,
      UnaryOperator<JavaRDD<Packet>> finish) {
    ForecastJob job =
        new FleetTraining(forecaster.recipe().with(horizon).withLevels(levels), null)
            .forecastJob(newRun());
    Recipe recipe = job.recipe();
    return new Sums(
        finish.apply(tasks.map(job)),
        recipe.grouping(),
        (fleet, compute, heard, each) ->
            new NamedForecaster(recipe, compute, heard)
                .forecast(fleet, recipe.levels(), recipe.horizon(), each),
        names(),
        job.commonEnd());
  }

  /** The same by the models of the zip that was sent. */
  Sums predict(
      FleetModel model,
      List<Double> levels,
      Horizon horizon,
      UnaryOperator<JavaRDD<Packet>> finish) {
    FleetPrediction prediction = new FleetPrediction(model, levels, horizon);
    SentPrediction sent = SentPrediction.of(prediction, zip);
    long end = prediction.commonEnd(model.matched(this));
    return new Sums(
        finish.apply(tasks.map(new SentPrediction.Job(sent, end))),
        sent.changes().grouping(),
        (fleet, compute, heard, each) -> {
          FleetPrediction here = sent.open();
          here.model()
              .withCompute(compute)
              .withListener(heard)
              .forecast(fleet, here.levels(), here.horizon(), each);
        },
        names(),
        end);
  }

  private FleetRun newRun() {
    return new FleetRun(this, Compute.cpu(), listener);
  }

  private void write(String place, Callable<Sums> work, List<Double> levels) {
    Tables.requireNew(spark, place);
    Sums sums = guarded(work);
    guarded(Executors.callable(() -> sums.tell(listener)));
    Dataset<Row> table = ForecastRows.of(spark, sums.all(), levels);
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
    deliver(finished(packets).map(Packet::status), status -> status, status -> {}, newRun());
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
            listener.progress("Series", Math.min(count - 1, done.value()), count);
            Thread.sleep(POLL_MILLIS);
          }
          listener.progress("Series", count, count);
          job.get();
          return packets;
        });
  }

  private <T> void deliver(
      JavaRDD<Packet> packets,
      Function<Serializable, T> rebuild,
      Consumer<T> results,
      FleetRun run) {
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
    Outcome.deliver(outcomes, results, run);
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
