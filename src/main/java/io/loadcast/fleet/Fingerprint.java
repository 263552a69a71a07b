package io.loadcast.fleet;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.loadcast.series.Driver;
import io.loadcast.series.LoadSeries;
import io.loadcast.series.TimeGrid;
import io.loadcast.state.Sha256;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.Arrays;

/** A hash of all that a series's model depends on, by which a resumed run knows finished work. */
final class Fingerprint {
  private Fingerprint() {}

  /** {@code settings} is text that stands for everything but the data. */
  static String of(LoadSeries series, String settings) {
    MessageDigest digest = Sha256.start();
    TimeGrid grid = series.grid();
    add(digest, settings, series.step(), grid.format(0), grid.format(series.size()), grid.zone());
    add(digest, series.calendar().weekend().stream().sorted().toList());
    add(digest, series.calendar().holidays().stream().sorted().toList());
    add(digest, series.loads());
    for (Driver driver : series.drivers()) {
      add(digest, driver.name(), driver.kind(), driver.isKnownAhead(), driver.size());
      add(digest, driver.values());
    }
    return Sha256.finish(digest);
  }

  private static void add(MessageDigest digest, Object... facts) {
    digest.update(Arrays.toString(facts).getBytes(UTF_8));
  }

  private static void add(MessageDigest digest, double[] values) {
    ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * values.length);
    Arrays.stream(values).mapToLong(Double::doubleToLongBits).forEach(bytes::putLong);
    digest.update(bytes.array());
  }
}
