package io.loadcast.screen;

import io.loadcast.core.Internal;
import io.loadcast.series.LoadSeries;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** The verdicts on a series's readings, and the load that is left. It is immutable. */
@Internal
public final class Screening {
  private final LoadSeries series;
  private final double[] sound;
  private final double factor;
  private final List<Finding> findings;
  private final boolean idle;

  /** {@code sound} is on the scale of the first readings, and {@code factor} gives the last's. */
  Screening(LoadSeries series, double[] sound, double factor, List<Finding> found, boolean idle) {
    this.series = series;
    this.sound = sound;
    this.factor = factor;
    this.findings = found.stream().sorted(Comparator.comparingInt(Finding::from)).toList();
    this.idle = idle;
  }

  /** The series as it was given. */
  public LoadSeries given() {
    return series;
  }

  /** In order of time. */
  public List<Finding> findings() {
    return findings;
  }

  /** Whether the load ends flat for so long that it is expected to stay so. */
  public boolean isIdle() {
    return idle;
  }

  /** The series with gaps for its faults, all on the scale of its last readings. */
  public LoadSeries cleaned() {
    return cleanedOver(1);
  }

  /** One reading of that. */
  public double sound(int index) {
    return sound[index] * factor;
  }

  /** The same with every reading divided by a factor. */
  public LoadSeries cleanedOver(double divisor) {
    double scale = factor / divisor;
    double[] load = new double[sound.length];
    for (int i = 0; i < load.length; i++) {
      double value = sound[i] * scale;
      // A reading that is on this scale already is passed on to the last bit.
      load[i] = Math.abs(value - series.load(i)) < 1e-12 * Math.abs(value) ? series.load(i) : value;
    }
    return series.withLoad(load);
  }

  /** The factor by which the level has shifted from an index on. */
  public double shiftSince(int index) {
    double product = 1;
    for (Finding finding : findings) {
      product *= finding.kind().isShift() && finding.from() >= index ? finding.ratio() : 1;
    }
    return product;
  }

  /** Whether this only adds readings to an earlier screening, and changes none of its verdicts. */
  public boolean continues(Screening earlier) {
    int size = earlier.sound.length;
    return factor == earlier.factor && Arrays.equals(sound, 0, size, earlier.sound, 0, size);
  }

  /** A word for each interval: ok, missing, rescaled, or the kind of its finding. */
  public String[] verdicts() {
    String[] verdicts = new String[sound.length];
    LoadSeries cleaned = cleaned();
    Arrays.setAll(verdicts, i -> cleaned.load(i) == series.load(i) ? "ok" : "rescaled");
    for (Finding finding : findings) {
      Arrays.fill(verdicts, finding.from(), finding.to(), finding.kind().toString());
    }
    Arrays.setAll(verdicts, i -> Double.isNaN(series.load(i)) ? "missing" : verdicts[i]);
    return verdicts;
  }
}
