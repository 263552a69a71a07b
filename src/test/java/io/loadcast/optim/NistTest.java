package io.loadcast.optim;

import static java.lang.Math.PI;
import static java.lang.Math.atan;
import static java.lang.Math.cos;
import static java.lang.Math.exp;
import static java.lang.Math.log;
import static java.lang.Math.pow;
import static java.lang.Math.sin;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.loadcast.testing.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** NIST's certified nonlinear regressions, from both starts, by finite differences. */
class NistTest {
  private static final int FIRST_DATA_LINE = 60;

  @Test
  void reachesFourDigitsInEveryParameter() throws IOException {
    List<Path> files;
    try (Stream<Path> listing = Files.list(SharedData.file("nist"))) {
      files = listing.filter(file -> file.toString().endsWith(".dat")).sorted().toList();
    }
    assertEquals(27, files.size());
    List<String> missed = new ArrayList<>();
    for (Path file : files) {
      String name = file.getFileName().toString().replace(".dat", "");
      List<String> lines = Files.readAllLines(file);
      List<double[]> table = numbers(lines.stream().filter(l -> l.matches("\\s*b\\d =.*")));
      List<double[]> data = numbers(lines.stream().skip(FIRST_DATA_LINE).filter(l -> !l.isBlank()));
      for (int start = 0; start < 2; start++) {
        Problem problem =
            Problem.of(
                column(table, start),
                b -> data.stream().mapToDouble(row -> residual(name, b, row)).toArray());
        Summary summary = LevenbergMarquardt.plain().withSteps(10_000).minimise(problem);
        if (!agree(summary.parameters(), column(table, 2))) {
          missed.add(name + " from start " + (start + 1) + ": " + summary);
        }
      }
    }
    assertEquals(
        List.of("MGH10 from start 1"),
        missed.stream().map(run -> run.split(":", 2)[0]).toList(),
        missed.toString());
  }

  private static boolean agree(double[] found, double[] certified) {
    return IntStream.range(0, found.length)
        .allMatch(i -> Math.abs(found[i] / certified[i] - 1) <= 1e-4);
  }

  private static List<double[]> numbers(Stream<String> lines) {
    return lines
        .map(line -> line.substring(line.indexOf('=') + 1).strip().split("\\s+", -1))
        .map(words -> Arrays.stream(words).mapToDouble(Double::parseDouble).toArray())
        .toList();
  }

  private static double[] column(List<double[]> table, int index) {
    return table.stream().mapToDouble(row -> row[index]).toArray();
  }

  private static double residual(String name, double[] b, double[] row) {
    return name.equals("Nelson")
        ? b[0] - b[1] * row[1] * exp(-b[2] * row[2]) - log(row[0])
        : model(name, b, row[1]) - row[0];
  }

  private static double model(String name, double[] b, double x) {
    return switch (name) {
      case "Bennett5" -> b[0] * pow(b[1] + x, -1 / b[2]);
      case "BoxBOD", "Misra1a" -> b[0] * (1 - exp(-b[1] * x));
      case "Chwirut1", "Chwirut2" -> exp(-b[0] * x) / (b[1] + b[2] * x);
      case "DanWood" -> b[0] * pow(x, b[1]);
      case "ENSO" ->
          b[0] + wave(x / 12, b[1], b[2]) + wave(x / b[3], b[4], b[5]) + wave(x / b[6], b[7], b[8]);
      case "Eckerle4" -> b[0] / b[1] * exp(-0.5 * pow((x - b[2]) / b[1], 2));
      case "Gauss1", "Gauss2", "Gauss3" ->
          b[0] * exp(-b[1] * x)
              + b[2] * exp(-pow((x - b[3]) / b[4], 2))
              + b[5] * exp(-pow((x - b[6]) / b[7], 2));
      case "Hahn1", "Thurber" ->
          (b[0] + x * (b[1] + x * (b[2] + x * b[3]))) / (1 + x * (b[4] + x * (b[5] + x * b[6])));
      case "Kirby2" -> (b[0] + x * (b[1] + x * b[2])) / (1 + x * (b[3] + x * b[4]));
      case "Lanczos1", "Lanczos2", "Lanczos3" ->
          b[0] * exp(-b[1] * x) + b[2] * exp(-b[3] * x) + b[4] * exp(-b[5] * x);
      case "MGH09" -> b[0] * (x * x + x * b[1]) / (x * x + x * b[2] + b[3]);
      case "MGH10" -> b[0] * exp(b[1] / (x + b[2]));
      case "MGH17" -> b[0] + b[1] * exp(-x * b[3]) + b[2] * exp(-x * b[4]);
      case "Misra1b" -> b[0] * (1 - pow(1 + b[1] * x / 2, -2));
      case "Misra1c" -> b[0] * (1 - pow(1 + 2 * b[1] * x, -0.5));
      case "Misra1d" -> b[0] * b[1] * x / (1 + b[1] * x);
      case "Rat42" -> b[0] / (1 + exp(b[1] - b[2] * x));
      case "Rat43" -> b[0] / pow(1 + exp(b[1] - b[2] * x), 1 / b[3]);
      case "Roszman1" -> b[0] - b[1] * x - atan(b[2] / (x - b[3])) / PI;
      default -> throw new AssertionError(name);
    };
  }

  private static double wave(double turns, double cosine, double sine) {
    return cosine * cos(2 * PI * turns) + sine * sin(2 * PI * turns);
  }
}
