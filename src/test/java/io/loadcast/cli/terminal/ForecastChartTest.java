package io.loadcast.cli.terminal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.loadcast.core.Messages;
import io.loadcast.forecast.Band;
import io.loadcast.forecast.Forecast;
import io.loadcast.series.LoadSeries;
import io.loadcast.series.Step;
import io.loadcast.series.TimeGrid;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class ForecastChartTest {
  private static final TimeGrid HOURS = TimeGrid.of(LocalDate.of(2024, 1, 1), Step.hours(1));
  private static final Terminal ASCII = new Terminal(true, false, false, 60);

  private static List<String> draw(double[] past, double[] ahead, Terminal terminal) {
    Band band =
        new Band(
            95,
            Arrays.stream(ahead).map(v -> 0.9 * v).toArray(),
            Arrays.stream(ahead).map(v -> 1.1 * v).toArray());
    Forecast forecast =
        new Forecast(HOURS.startingAt(past.length), ahead, List.of(band), new Messages());
    StringWriter out = new StringWriter();
    ForecastChart.print(LoadSeries.of(HOURS, past), forecast, terminal, new PrintWriter(out));
    return out.toString().lines().toList();
  }

  @Test
  void keepsAPeakThatIsNarrowerThanADot() {
    double[] ahead = new double[1000];
    Arrays.fill(ahead, 100);
    ahead[501] = 200;
    List<String> lines = draw(new double[] {100, 100}, ahead, ASCII);
    assertTrue(lines.get(0).startsWith("220 |"), lines.get(0));
    assertTrue(lines.get(1).contains("*"), lines.get(1));
    assertEquals("Peak 200 at 2024-01-21 23:00   . 95% band", lines.get(11).strip());
    assertTrue(lines.stream().allMatch(line -> line.length() < 60 && line.matches("\\p{ASCII}*")));
  }

  @Test
  void drawsAFlatLoadWithGaps() {
    List<String> lines =
        draw(
            new double[] {0, Double.NaN, 0}, new double[] {0}, new Terminal(true, false, true, 80));
    assertEquals(1, lines.stream().filter(line -> line.matches(".*[⠁-⣿].*")).count());
  }

  @Test
  void drawsNothingInAPipeOrASliver() {
    double[] load = {1, 2, 3};
    assertEquals(List.of(), draw(load, load, Terminal.PLAIN));
    assertEquals(List.of(), draw(load, load, new Terminal(true, true, true, 30)));
  }
}
