package io.loadcast.fleet;

import io.loadcast.core.Internal;
import io.loadcast.series.LoadSeries;
import io.loadcast.series.Step;
import io.loadcast.state.Sha256;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The series that a pooled model is trained on. They are bounded, however large the fleet. */
@Internal
public final class SeriesSample {
  /** About as many readings as a year of 450 hourly meters, which is more than the rows can use. */
  private static final int READINGS = 4_000_000;

  private static final int FEWEST_SERIES = 30;
  private static final int MOST_SERIES = 2000;
  private static final int MOST_YEARS = 4;
  private static final int MOST_STEPS = 150_000;

  private SeriesSample() {}

  /** Which of these series are in the sample. A hash of the name decides, and not their order. */
  public static Set<String> of(Collection<String> names, Step step) {
    int most = Math.max(FEWEST_SERIES, Math.min(MOST_SERIES, READINGS / step.stepsIn(365)));
    return names.stream()
        .map(name -> Map.entry(Sha256.of(name.getBytes(StandardCharsets.UTF_8)), name))
        .sorted(Map.Entry.comparingByKey())
        .limit(most)
        .map(Map.Entry::getValue)
        .collect(Collectors.toSet());
  }

  /** As much of the end of a sampled series as training reads. */
  static LoadSeries recent(LoadSeries series) {
    Step step = series.step();
    return step.inDays() > 1
        ? series
        : series.tail(Math.min(MOST_STEPS, step.stepsIn(MOST_YEARS * 365)));
  }
}
