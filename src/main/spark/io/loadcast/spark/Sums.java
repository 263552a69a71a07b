package io.loadcast.spark;

import io.loadcast.compute.Compute;
import io.loadcast.core.Messages;
import io.loadcast.core.Warning;
import io.loadcast.fleet.Fleet;
import io.loadcast.fleet.FleetListener;
import io.loadcast.fleet.Outcome;
import io.loadcast.fleet.SeriesForecast;
import io.loadcast.io.ReadOptions;
import io.loadcast.reconcile.Grouping;
import io.loadcast.series.LoadSeries;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.spark.HashPartitioner;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import scala.Tuple2;

/**
 * Adds up a fleet's forecasts in one task, by the code that a single machine runs. The task streams
 * through the series in order, so that the sums round alike.
 */
final class Sums {
  /** The name of the packet that holds only what the summing had to say. */
  private static final String NOTES = "";

  /** Forecasts a fleet and its sums, as {@code FleetForecaster.forecast} does. */
  interface Run extends Serializable {
    void on(Fleet fleet, Consumer<SeriesForecast> each, FleetListener listener);
  }

  private final JavaRDD<Packet> series;
  private final @Nullable JavaRDD<Packet> made;
  private final boolean moved;

  /** {@code series} holds the result of the job that {@code run} would give its fleet. */
  Sums(JavaRDD<Packet> series, Grouping grouping, Run run, List<String> names, long latestEnd) {
    this.series = series;
    this.moved = grouping.usesMinT();
    List<String> all = new ArrayList<>(names);
    this.made =
        !grouping.sums()
            ? null
            : series
                .mapPartitionsWithIndex(Sums::ranked, false)
                .mapToPair(pair -> pair)
                .repartitionAndSortWithinPartitions(new HashPartitioner(1))
                .values()
                .mapPartitions(
                    packets -> new Replay(packets, all, latestEnd).through(run, grouping))
                .persist(StorageLevel.DISK_ONLY());
  }

  private static Iterator<Tuple2<Long, Packet>> ranked(int partition, Iterator<Packet> packets) {
    List<Tuple2<Long, Packet>> ranked = new ArrayList<>();
    packets.forEachRemaining(
        packet -> ranked.add(new Tuple2<>(((long) partition << 32) + ranked.size(), packet)));
    return ranked.iterator();
  }

  /** Every series and sum, and each that failed. */
  JavaRDD<Packet> all() {
    return made == null
        ? series
        : (moved ? series.filter(Packet::isFailure) : series)
            .union(made.filter(packet -> !packet.name().equals(NOTES)));
  }

  /** Runs the task, and passes on what it said. */
  void tell(FleetListener listener) {
    for (Packet packet :
        made == null ? List.<Packet>of() : made.filter(Packet::isFailure).collect()) {
      Outcome<Serializable> outcome = packet.open(sent -> sent);
      outcome.messages().tell(listener);
      if (!outcome.name().equals(NOTES)) {
        listener.failed(outcome.name(), outcome.failure());
      }
    }
  }

  /** A fleet whose job has been run already, and the listener of its summing. */
  private static final class Replay implements Fleet, FleetListener {
    private final Iterator<Packet> packets;
    private final List<String> names;
    private final long latestEnd;
    private final Map<String, String> failures = new LinkedHashMap<>();
    private final Messages heard = new Messages();
    private final List<Packet> made = new ArrayList<>();

    Replay(Iterator<Packet> packets, List<String> names, long latestEnd) {
      this.packets = packets;
      this.names = names;
      this.latestEnd = latestEnd;
    }

    Iterator<Packet> through(Run run, Grouping grouping) {
      run.on(
          this,
          one -> {
            if (grouping.usesMinT() || one.position().isSum()) {
              Wire.Sent sent = Wire.send(one, Wire.Parts.FORECAST, ReadOptions.defaults());
              made.add(new Packet(new Outcome<>(one.name(), sent, "", new Messages())));
            }
          },
          this);
      if (made.isEmpty() && !grouping.total().isEmpty() && failures.keySet().containsAll(names)) {
        failed(grouping.total(), "all of its series failed.");
      }
      heard.sentences().forEach(LoggerFactory.getLogger(Sums.class)::warn);
      made.add(Packet.failure(NOTES, "", heard));
      return made.iterator();
    }

    @Override
    @SuppressWarnings("unchecked") // The packets hold what this job makes.
    public <T> void run(Job<T> job, Consumer<T> results) {
      while (packets.hasNext()) {
        Outcome<SeriesForecast> outcome = packets.next().forecast();
        if (outcome.result() == null) {
          failures.put(outcome.name(), outcome.failure());
        } else {
          results.accept((T) outcome.result());
        }
      }
    }

    @Override
    public List<LoadSeries> sample() {
      throw new IllegalStateException(
          "The pooled model is fitted before its forecasts are summed.");
    }

    @Override
    public Compute compute() {
      return Compute.cpu().withThreads(TaskContext.get().cpus());
    }

    @Override
    public boolean isNamed() {
      return true;
    }

    @Override
    public List<String> names() {
      return names;
    }

    @Override
    public long latestEnd() {
      return latestEnd;
    }

    @Override
    public ReadOptions reading() {
      return ReadOptions.defaults();
    }

    @Override
    public boolean isLocal() {
      return false;
    }

    @Override
    public void failed(String name, String reason) {
      failures.put(name, reason);
      made.add(Packet.failure(name, reason, new Messages()));
    }

    @Override
    public Map<String, String> failures() {
      return failures;
    }

    @Override
    public void notice(String message) {
      heard.notice(message);
    }

    @Override
    public void warning(Warning warning) {
      heard.warning(warning);
    }
  }
}
