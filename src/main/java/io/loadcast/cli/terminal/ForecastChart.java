package io.loadcast.cli.terminal;

import io.loadcast.cli.terminal.Terminal.Style;
import io.loadcast.core.Internal;
import io.loadcast.forecast.Band;
import io.loadcast.forecast.Forecast;
import io.loadcast.series.LoadSeries;
import io.loadcast.text.Digits;
import java.io.PrintWriter;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A small chart of the latest readings, the forecast and its widest band. */
@Internal
public final class ForecastChart {
  private static final int ROWS = 10;
  private static final int MOST_COLUMNS = 100;
  private static final int FEWEST_COLUMNS = 50;
  private static final int FEWEST_PAST_STEPS = 12;

  /** A Braille cell is two dots wide and four high. These are their bits, from the top left. */
  private static final int[][] DOT = {{0x01, 0x02, 0x04, 0x40}, {0x08, 0x10, 0x20, 0x80}};

  private static final int BLANK_BRAILLE = 0x2800;

  private final LoadSeries history;
  private final Forecast forecast;
  private final Terminal terminal;
  private final Optional<Band> band;
  private final int past;
  private final double low;
  private final double high;
  private final Digits digits;
  private final int margin;
  private final int columns;

  private ForecastChart(LoadSeries history, Forecast forecast, Terminal terminal) {
    this.history = history;
    this.forecast = forecast;
    this.terminal = terminal;
    this.band =
        forecast.bands().stream().filter(b -> !Double.isNaN(b.lower(0))).reduce((a, b) -> b);
    this.past = Math.min(history.size(), Math.max(FEWEST_PAST_STEPS, 2 * forecast.size()));
    DoubleSummaryStatistics range =
        IntStream.range(-past, forecast.size())
            .boxed()
            .flatMapToDouble(i -> DoubleStream.of(line(i), lower(i), upper(i)))
            .filter(Double::isFinite)
            .summaryStatistics();
    double room = range.getMax() > range.getMin() ? 0 : Math.max(1, Math.abs(range.getMax()) / 10);
    this.low = range.getMin() - room;
    this.high = range.getMax() + room;
    this.digits = Digits.of(low, high);
    this.margin = Math.max(digits.format(low).length(), digits.format(high).length());
    this.columns = Math.min(MOST_COLUMNS, terminal.columns() - 1) - margin - 2;
  }

  /** Draws the chart and an empty line, or nothing where no person is watching. */
  public static void print(
      LoadSeries history, Forecast forecast, Terminal terminal, PrintWriter out) {
    if (terminal.interactive() && terminal.columns() >= FEWEST_COLUMNS && history.size() > 0) {
      new ForecastChart(history, forecast, terminal).printTo(out);
      out.flush();
    }
  }

  private void printTo(PrintWriter out) {
    int[][] dots = dots();
    for (int row = 0; row < ROWS; row++) {
      String label = row == 0 ? digits.format(high) : row == ROWS - 1 ? digits.format(low) : "";
      String axis = !terminal.unicode() ? " |" : label.isEmpty() ? " │" : " ┤";
      StringBuilder line = new StringBuilder(Text.padded(label, margin, true));
      line.append(terminal.paint(Style.FAINT, axis));
      for (int column = 0; column < columns; column++) {
        line.append(cell(row, column, dots[row][column]));
      }
      out.println(line.toString().stripTrailing());
    }
    String indent = " ".repeat(margin + 2);
    String first = time(-past);
    String last = Text.padded(time(forecast.size() - 1), columns - first.length(), true);
    out.println(indent + terminal.paint(Style.FAINT, first + last));
    out.println(indent + key());
    out.println();
  }

  private String key() {
    int peak =
        IntStream.range(0, forecast.size())
            .reduce((a, b) -> forecast.value(b) > forecast.value(a) ? b : a)
            .orElseThrow();
    return "Peak "
        + terminal.paint(Style.STRONG, digits.format(forecast.value(peak)))
        + " at "
        + time(peak)
        + band.map(b -> "   " + shade() + " " + Band.label(b.level()) + "% band").orElse("");
  }

  private String time(int index) {
    return forecast.grid().step().isIntraday()
        ? forecast.grid().localTime(index).toString().replace('T', ' ')
        : forecast.grid().format(index);
  }

  private String cell(int row, int column, int dots) {
    boolean ahead = position(2 * column + 2) > -1;
    if (dots != 0) {
      String mark = terminal.unicode() ? Character.toString(BLANK_BRAILLE + dots) : "*";
      return ahead ? terminal.paint(Style.ACCENT, mark) : mark;
    }
    if (!ahead) {
      boolean origin = position(2 * column + 4) > -1;
      return origin ? terminal.paint(Style.FAINT, terminal.unicode() ? "┊" : ":") : " ";
    }
    double middle = high - (row + 0.5) * (high - low) / ROWS;
    boolean inBand =
        middle >= span(this::lower, 2 * column, 2).getMin()
            && middle <= span(this::upper, 2 * column, 2).getMax();
    return inBand ? shade() : " ";
  }

  private String shade() {
    return terminal.paint(Style.FAINT, terminal.unicode() ? "░" : ".");
  }

  private int[][] dots() {
    int[][] dots = new int[ROWS][columns];
    for (int x = 0; x < 2 * columns; x++) {
      DoubleSummaryStatistics span = span(this::line, x, 1);
      for (int y = dotRow(span.getMax()); span.getCount() > 0 && y <= dotRow(span.getMin()); y++) {
        dots[y / 4][x / 2] |= DOT[x % 2][y % 4];
      }
    }
    return dots;
  }

  private int dotRow(double value) {
    return (int) Math.round((high - value) / (high - low) * (4 * ROWS - 1));
  }

  /** All that a curve passes through over some dots, so that no peak falls between them. */
  private DoubleSummaryStatistics span(IntToDoubleFunction curve, int x, int width) {
    double from = position(x);
    double to = position(x + width);
    DoubleStream within =
        IntStream.rangeClosed((int) Math.ceil(from), (int) Math.floor(to)).mapToDouble(curve);
    return DoubleStream.concat(DoubleStream.of(between(curve, from), between(curve, to)), within)
        .filter(Double::isFinite)
        .summaryStatistics();
  }

  private static double between(IntToDoubleFunction curve, double position) {
    int before = (int) Math.floor(position);
    double start = curve.applyAsDouble(before);
    return start + (position - before) * (curve.applyAsDouble(before + 1) - start);
  }

  /** The forecast's index, with the past negative, at the left edge of a dot. */
  private double position(int x) {
    return -past + (double) x * (past + forecast.size() - 1) / (2 * columns);
  }

  private double line(int index) {
    if (index < 0) {
      return history.load(history.size() + index);
    }
    return index < forecast.size() ? forecast.value(index) : Double.NaN;
  }

  private double lower(int index) {
    return isBanded(index) ? band.orElseThrow().lower(index) : line(index);
  }

  private double upper(int index) {
    return isBanded(index) ? band.orElseThrow().upper(index) : line(index);
  }

  private boolean isBanded(int index) {
    return band.isPresent() && index >= 0 && index < forecast.size();
  }
}
