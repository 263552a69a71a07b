package io.loadcast.io;

import io.loadcast.core.InputException;
import io.loadcast.core.Internal;
import io.loadcast.io.option.OptionValues;
import io.loadcast.series.LoadSeries;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What some files held: one series or a fleet of them, and how the files were read. */
public final class LoadData {
  private final List<LoadSeries> series;
  private final Map<String, String> failures;

  private final boolean fleet;
  private final ReadOptions options;
  private final ReadSummary understood;

  @Internal
  public LoadData(
      List<LoadSeries> series,
      Map<String, String> failures,
      boolean fleet,
      OptionValues options,
      ReadSummary understood) {
    this.series = List.copyOf(series);
    this.failures = Collections.unmodifiableMap(new LinkedHashMap<>(failures));

    this.fleet = fleet;
    this.options = new ReadOptions(options);
    this.understood = understood;
  }

  /**
   * The series that could be read, of which there is at least one. Those named by a column are in
   * the order of their names, whatever the order of the rows. Each runs from its first reading to
   * its last; drivers that are known ahead run on as far as they were given.
   */
  public List<LoadSeries> series() {
    return series;
  }

  /**
   * The only series.
   *
   * @throws InputException if there are several
   */
  public LoadSeries single() {
    int count = series.size() + failures.size();
    if (count > 1) {
      throw new InputException(
          "The data holds " + count + " series, where one is needed. Read it with readAll.");
    }
    return series.get(0);
  }

  /** The name of each series of a fleet that could not be read, with the reason. */
  public Map<String, String> failures() {
    return failures;
  }

  /** Whether series have names of their own, from a column of names or from several targets. */
  public boolean isFleet() {
    return fleet;
  }

  /** The options given and the choices made, with which later files are read in the same way. */
  public ReadOptions options() {
    return options;
  }

  /** How the files and their columns were understood. */
  @Internal
  public ReadSummary understood() {
    return understood;
  }
}
