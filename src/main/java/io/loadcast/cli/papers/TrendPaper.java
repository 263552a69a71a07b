package io.loadcast.cli.papers;

import static io.loadcast.cli.papers.Reproduction.rounded;

import io.loadcast.core.Internal;
import io.loadcast.evaluate.Metrics;
import io.loadcast.learn.rolling.GreyPredictor;
import io.loadcast.learn.rolling.RollingPredictor;
import io.loadcast.learn.rolling.TrendPredictor;
import io.loadcast.text.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;

/** The tables of Cheng, Fu and Hsu: the trend predictor's coefficients, and both examples. */
@Internal
public final class TrendPaper {
  private static final int WINDOW = 4;
  private static final int DRAWS = 1000;
  private static final List<String> MODELS = List.of("grey", "trend");
  private static final List<String> MEASURES = List.of("BIAS", "MAE", "RMSE", "SDE");

  /** Table 2, oldest first: leads 1 to 3 for each n from 3 to 5. */
  private static final double[][] COEFFICIENTS = {
    {-0.1667, 1, -2.5, 2.6667},
    {-1.3333, 6, -10, 6.3333},
    {-4.5, 18, -25.5, 13},
    {0.0417, -0.3333, 1.25, -2.6667, 2.7083},
    {0.6667, -4, 10, -12.6667, 7},
    {3.375, -18, 38.25, -39, 16.375},
    {-0.0083, 0.0833, -0.4167, 1.3333, -2.7083, 2.7167},
    {-0.2667, 2, -6.6667, 12.6667, -14, 7.2667},
    {-2.025, 13.5, -38.25, 58.5, -49.125, 18.4}
  };

  // Tables 3 and 4: each measure of GM(1,1), then of the trend predictor.
  private static final double[] SINE = {
    0.1083, 0.1587, 0.2125, 0.1849, 0.0055, 0.0403, 0.0452, 0.0454
  };
  private static final double[] NOISY = {
    0.3323, 0.9168, 1.0858, 1.0542, -0.048, 0.5558, 0.6867, 0.6986
  };

  private TrendPaper() {}

  /** Tables 2, 3 and 4. The load behind table 5 is not published. */
  public static List<Reproduction> reproduce() {
    return List.of(coefficients(), sine(), noisy());
  }

  private static Reproduction coefficients() {
    List<List<Object>> rows = new ArrayList<>();
    int differences = 0;
    for (int r = 0; r < COEFFICIENTS.length; r++) {
      double[] printed = COEFFICIENTS[r];
      int lead = 1 + r % 3;
      double[] ours =
          Arrays.stream(TrendPredictor.coefficients(printed.length, lead))
              .map(c -> rounded(c, 4))
              .toArray();
      differences += Arrays.equals(printed, ours) ? 0 : 1;
      rows.add(Table.row(printed.length - 1, lead, "printed", words(printed)));
      rows.add(Table.row(printed.length - 1, lead, "ours", words(ours)));
    }
    return new Reproduction(
        new Table(
            "trend_coefficients",
            "Cheng, table 2: the trend predictor's coefficients, oldest first",
            List.of("n", "lead", "source", "coefficients"),
            rows),
        List.of(agreement(differences)));
  }

  private static String words(double[] numbers) {
    return String.join(
        " ",
        Arrays.stream(numbers).mapToObj(c -> Double.toString(c).replaceAll("\\.0$", "")).toList());
  }

  private static String agreement(int differences) {
    return differences == 0 ? "Every printed digit agrees." : differences + " rows differ.";
  }

  private static Reproduction sine() {
    double[] ours = measures(signal(50, Math::sin), 3);
    List<List<Object>> rows = new ArrayList<>();
    int differences = 0;
    for (int k = 0; k < ours.length; k++) {
      rows.add(Table.row(MODELS.get(k / 4), MEASURES.get(k % 4), SINE[k], rounded(ours[k], 4)));
      differences += rounded(ours[k], 4) == SINE[k] ? 0 : 1;
    }
    return new Reproduction(
        new Table(
            "trend_example_1",
            "Cheng, table 3: sin t, three steps ahead",
            List.of("model", "measure", "printed", "ours"),
            rows),
        List.of(agreement(differences)));
  }

  private static Reproduction noisy() {
    Random random = new Random(0);
    DoubleUnaryOperator formula =
        t -> Math.sin(t) + 2 * Math.cos(3 * t) + 0.1 * random.nextGaussian();
    List<double[]> draws =
        Stream.generate(() -> measures(signal(30, formula), 1)).limit(DRAWS).toList();
    List<List<Object>> rows = new ArrayList<>();
    int inside = 0;
    for (int k = 0; k < NOISY.length; k++) {
      int measure = k;
      double[] ours = draws.stream().mapToDouble(draw -> draw[measure]).toArray();
      double[] at =
          IntStream.of(50, 1, 99)
              .mapToDouble(p -> rounded(StatUtils.percentile(ours, p), 4))
              .toArray();
      rows.add(Table.row(MODELS.get(k / 4), MEASURES.get(k % 4), NOISY[k], at[0], at[1], at[2]));
      inside += at[1] <= NOISY[k] && NOISY[k] <= at[2] ? 1 : 0;
    }
    return new Reproduction(
        new Table(
            "trend_example_2",
            "Cheng, table 4: sin t + 2 cos 3t with noise, one step ahead",
            List.of("model", "measure", "printed", "ours", "percentile_1", "percentile_99"),
            rows),
        List.of(
            "The paper's noise is not published. Ours is the median of %d draws, and %d of the %d printed figures lie between the two percentiles."
                .formatted(DRAWS, inside, NOISY.length),
            "Printed errors above the percentiles suggest more noise than the stated 0.1.",
            "The paper gives no lead. Its BIAS, RMSE and SDE imply 26 forecasts, so it is 1."));
  }

  private static double[] signal(int points, DoubleUnaryOperator formula) {
    return IntStream.range(0, points)
        .mapToDouble(i -> 2 * Math.PI * i / (points - 1))
        .map(formula)
        .toArray();
  }

  private static double[] measures(double[] signal, int lead) {
    return Stream.of(new GreyPredictor(WINDOW), new TrendPredictor(WINDOW))
        .map(predictor -> score(predictor, signal, lead))
        .flatMapToDouble(m -> Arrays.stream(new double[] {m.bias(), m.mae(), m.rmse(), m.sde()}))
        .toArray();
  }

  private static Metrics score(RollingPredictor predictor, double[] signal, int lead) {
    double[] actual = Arrays.copyOfRange(signal, WINDOW - 1 + lead, signal.length);
    double[] forecast = new double[actual.length];
    for (int i = 0; i < signal.length - lead; i++) {
      predictor.add(signal[i]);
      if (predictor.isReady()) {
        forecast[i - WINDOW + 1] = predictor.forecast(lead);
      }
    }
    return Metrics.of(forecast, actual);
  }
}
