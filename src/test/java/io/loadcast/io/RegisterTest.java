package io.loadcast.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.loadcast.core.Listener;
import io.loadcast.series.LoadSeries;
import io.loadcast.state.State;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Synthetic running totals, and synthetic loads that resemble them. */
class RegisterTest {
  private static final LocalDateTime START = LocalDateTime.of(2024, 1, 1, 0, 0);

  @TempDir private Path folder;

  private LoadData read(String name, IntFunction<Object> time, double[] values, ReadOptions options)
      throws IOException {
    String rows =
        IntStream.range(0, values.length)
            .mapToObj(i -> time.apply(i) + "," + values[i])
            .collect(Collectors.joining("\n"));
    return LoadFiles.readAll(
        List.of(Files.writeString(folder.resolve("in.csv"), "time," + name + "\n" + rows)),
        options,
        Listener.SILENT);
  }

  private double[] load(String name, IntFunction<Object> time, double[] values) throws IOException {
    return read(name, time, values, ReadOptions.defaults()).single().loads();
  }

  private static double[] totals(double[] energy, double first) {
    double[] totals =
        DoubleStream.concat(DoubleStream.of(first), DoubleStream.of(energy)).toArray();
    Arrays.parallelPrefix(totals, Double::sum);
    return totals;
  }

  @Test
  void noFaultLosesEnergy() throws IOException {
    for (int seed = 0; seed < 60; seed++) {
      Random random = new Random(seed);
      double[] energy = random.ints(200, 10, 90).asDoubleStream().toArray();
      double[] totals = totals(energy, 500_000);
      int at = 5 + random.nextInt(190);
      double before = totals[at - 1];
      switch (seed % 6) {
        case 0 -> totals[at] = 0;
        case 1 -> totals[at] *= 10;
        case 2 -> totals[at] = before - 1;
        case 3 -> totals[at] = Double.NaN;
        case 4 -> Arrays.setAll(totals, i -> i < at ? totals[i] : totals[i] - before);
        default -> Arrays.setAll(totals, i -> (totals[i] + 999_995 - before) % 1_000_000);
      }
      double[] load = load("kWh", START::plusHours, totals);
      assertEquals(
          DoubleStream.of(energy).sum(), DoubleStream.of(load).sum(), 1e-6, "seed " + seed);
      for (int i = 0; i < energy.length; i++) {
        assertEquals(energy[i], load[i], Math.abs(i - at) <= 2 ? 80 : 0, "seed " + seed);
      }
    }
  }

  @Test
  void aTotalThatRestartsEachDay() throws IOException {
    double[] energy = new Random(1).ints(24 * 10, 10, 90).asDoubleStream().toArray();
    double[] whole = totals(energy, 0);
    double[] daily =
        IntStream.range(0, whole.length)
            .mapToDouble(i -> whole[i] - whole[Math.max(0, i - 1) / 24 * 24])
            .toArray();
    assertArrayEquals(energy, load("energy", START::plusHours, daily));
  }

  @Test
  void growthIsNoRunningTotal() throws IOException {
    Random random = new Random(2);
    double[] rough =
        IntStream.range(0, 120).mapToDouble(i -> 1000 + 5 * i + random.nextInt(4)).toArray();
    double[] smooth = IntStream.range(0, 120).mapToDouble(i -> 1000 * Math.pow(1.01, i)).toArray();
    double[] sawtooth = IntStream.range(0, 120).mapToDouble(i -> i % 24).toArray();
    assertArrayEquals(rough, load("load", START::plusDays, rough));
    assertArrayEquals(rough, load("MW", START::plusHours, rough));
    assertArrayEquals(rough, load("kWh", START::plusMinutes, rough));
    assertArrayEquals(rough, load("TWh", i -> 1900 + i, rough));
    assertArrayEquals(smooth, load("value", START::plusDays, smooth));
    assertArrayEquals(sawtooth, load("kWh", START::plusHours, sawtooth));
  }

  @Test
  void aModelExpectsARegisterButNotInWhatCleanWrote() throws IOException {
    double[] totals = totals(new Random(3).ints(48, 10, 90).asDoubleStream().toArray(), 1000);
    for (ReadOptions given :
        List.of(ReadOptions.defaults(), ReadOptions.defaults().withRegister(true))) {
      ReadOptions saved = read("kWh", START::plusHours, totals, given).options();
      assertArrayEquals(
          new double[] {5, 2},
          read("kWh", START::plusHours, new double[] {10, 15, 17}, saved).single().loads());
      assertArrayEquals(
          new double[] {5, 2, 4, 1},
          read("load", START::plusHours, new double[] {5, 2, 4, 1}, saved).single().loads());
    }
    ReadOptions released =
        ReadOptions.restore(State.builder().putTexts("found_target", List.of("kWh")).build())
            .overriddenBy(ReadOptions.defaults());
    assertArrayEquals(totals, read("kWh", START::plusHours, totals, released).single().loads());
  }

  @Test
  void aSensorThatLogsOnChangeIsWeighedByTime() throws IOException {
    Random random = new Random(4);
    int[] seconds =
        IntStream.range(0, 400)
            .map(i -> i / 4 * 3600 + (i % 4 == 0 ? 0 : 900 * (i % 4) + random.nextInt(800) - 400))
            .toArray();
    double[] watts = random.ints(400, 100, 2000).asDoubleStream().toArray();
    double[] energy =
        IntStream.range(0, 399)
            .mapToDouble(i -> watts[i] * (seconds[i + 1] - seconds[i]) / 3600)
            .toArray();
    IntFunction<Object> time = i -> START.plusSeconds(seconds[i]);
    LoadSeries power =
        read("W", time, watts, ReadOptions.defaults().withResampling("1h:mean")).single();
    LoadSeries register =
        read("Wh", time, totals(energy, 1e6), ReadOptions.defaults().withResampling("1h:sum"))
            .single();
    for (int hour = 0; hour < 99; hour++) {
      double expected = Arrays.stream(energy, 4 * hour, 4 * hour + 4).sum();
      assertEquals(expected, power.load(hour), 1e-6);
      assertEquals(expected, register.load(hour), 1e-4);
    }
  }
}
