package io.loadcast.pipeline;

import io.loadcast.core.Internal;
import io.loadcast.core.Version;
import io.loadcast.series.Driver;
import io.loadcast.series.LoadSeries;
import io.loadcast.series.TimeGrid;
import io.loadcast.state.Sha256;
import io.loadcast.state.State;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.time.ZoneId;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * What a model was trained on, and by what.
 *
 * @param device where its kernels really ran
 * @param zone empty where none was known by name
 * @param sha256 of the load and then each driver over the span, as big-endian doubles
 */
@Internal
public record Provenance(
    String version,
    String first,
    String last,
    String zone,
    int readings,
    String sha256,
    long seed,
    String device) {

  static Provenance of(List<LoadSeries> set, Task task, String devices) {
    LoadSeries earliest =
        Collections.min(set, Comparator.comparingLong(one -> one.grid().epochSecond(0)));
    LoadSeries history =
        Collections.max(set, Comparator.comparingLong(one -> one.grid().epochSecond(one.size())));
    return new Provenance(
        Version.current(),
        earliest.grid().format(0),
        history.grid().format(history.size() - 1),
        history.grid().zone().map(ZoneId::getId).orElse(""),
        set.stream().mapToInt(LoadSeries::readings).sum(),
        hash(set),
        task.seed(),
        devices);
  }

  /** The index, on any grid, of the first interval after the training data. */
  int end(TimeGrid grid) {
    return grid.ceiling(last) + 1;
  }

  private static String hash(List<LoadSeries> set) {
    MessageDigest digest = Sha256.start();
    for (LoadSeries history : set) {
      add(digest, history::load, history.size());
      for (Driver driver : history.drivers()) {
        add(digest, driver::value, history.size());
      }
    }
    return Sha256.finish(digest);
  }

  private static void add(MessageDigest digest, IntToDoubleFunction column, int rows) {
    ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * rows);
    for (int i = 0; i < rows; i++) {
      bytes.putLong(Double.doubleToLongBits(column.applyAsDouble(i)));
    }
    digest.update(bytes.array());
  }

  State state() {
    return State.builder()
        .put("loadcast", version)
        .put("first", first)
        .put("last", last)
        .put("zone", zone)
        .put("readings", readings)
        .put("sha256", sha256)
        .put("seed", seed)
        .put("device", device)
        .build();
  }

  static Provenance restore(State state) {
    return new Provenance(
        state.text("loadcast"),
        state.text("first"),
        state.text("last"),
        state.text("zone"),
        state.integer("readings", 0, Integer.MAX_VALUE),
        state.text("sha256"),
        state.whole("seed"),
        state.text("device"));
  }
}
