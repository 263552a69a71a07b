package io.loadcast.spark;

import io.loadcast.compute.Compute;
import io.loadcast.core.Listener;
import io.loadcast.core.Messages;
import io.loadcast.core.Warning;
import io.loadcast.fleet.Fleet;
import io.loadcast.fleet.FleetRun;
import io.loadcast.fleet.Outcome;
import io.loadcast.fleet.SeriesForecast;
import io.loadcast.io.ReadOptions;
import io.loadcast.reconcile.Grouping;
import io.loadcast.series.LoadSeries;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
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

  /** Forecasts a fleet and its sums, by a {@code NamedForecaster} or a {@code FleetModel}. */
  interface Run extends Serializable {
    void on(Fleet fleet, Compute compute, Listener listener, Consumer<SeriesForecast> each);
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
  void tell(Listener listener) {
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
  private static final class Replay implements Fleet, Listener {
    private final Iterator<Packet> packets;
    private final List<String> names;
    private final long latestEnd;
    private final Set<String> failures = new HashSet<>();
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
          Compute.cpu().withThreads(TaskContext.get().cpus()),
          this,
          one -> {
            if (grouping.usesMinT() || one.position().isSum()) {
              Wire.Sent sent = Wire.send(one, Wire.Parts.FORECAST, ReadOptions.defaults());
              made.add(new Packet(new Outcome<>(one.name(), sent, "", new Messages())));
            }
          });
      if (made.isEmpty() && !grouping.total().isEmpty() && failures.containsAll(names)) {
        failed(grouping.total(), "all of its series failed.");
      }
      heard.sentences().forEach(LoggerFactory.getLogger(Sums.class)::warn);
      made.add(Packet.failure(NOTES, "", heard));
      return made.iterator();
    }

    @Override
    @SuppressWarnings("unchecked") // The packets hold what this job makes.
    public <T> void run(Job<T> job, Consumer<T> results, FleetRun run) {
      while (packets.hasNext()) {
        Outcome<SeriesForecast> outcome = packets.next().forecast();
        if (outcome.result() == null) {
          failures.add(outcome.name());
          run.failed(outcome.name(), outcome.failure());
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
    public void failed(String name, String reason) {
      // A series that failed has its packet already.
      if (failures.add(name)) {
        made.add(Packet.failure(name, reason, new Messages()));
      }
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
