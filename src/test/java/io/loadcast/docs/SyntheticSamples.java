package io.loadcast.docs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;

/**
 * Makes the synthetic samples in {@code datasets/}. Run this file with {@code java}, and that
 * folder as its argument. {@link Random} and {@link StrictMath} give the same bytes on every
 * machine.
 */
public final class SyntheticSamples {
  private static final LocalDate FIRST_HOURLY = LocalDate.of(2024, 3, 18);
  private static final LocalDate FIRST_DAILY = LocalDate.of(2023, 1, 1);
  private static final LocalDate TOMORROW = LocalDate.of(2024, 7, 17);
  private static final Set<LocalDate> HOLIDAYS =
      Set.of(LocalDate.of(2024, 5, 27), LocalDate.of(2024, 6, 19), LocalDate.of(2024, 7, 4));

  /** A feeder's load in MW: on a mild working day, for each degree, and at the weekend. */
  private record Feeder(String name, double base, double perDegree, double weekend, double noise) {}

  private static final List<Feeder> FEEDERS =
      List.of(
          new Feeder("campus", 6, 0.12, 0.7, 0.04),
          new Feeder("harbour", 14, 0.05, 0.85, 0.06),
          new Feeder("north", 21, 0.6, 1.03, 0.015));

  private SyntheticSamples() {}

  public static void main(String[] args) throws IOException {
    Files.writeString(Path.of(args[0], "synthetic-hourly.csv"), hourly());
    Files.writeString(Path.of(args[0], "synthetic-feeders.csv"), feeders());
  }

  /** A town's load in MW, with a four-hour gap, and the weather of the day after. */
  static String hourly() {
    Random random = new Random(7);
    StringBuilder csv = new StringBuilder("time,load,temperature,holiday\n");
    double spell = 0;
    double front = 0;
    double indoors = 8;
    double drift = 0;
    for (LocalDate day = FIRST_HOURLY; !day.isAfter(TOMORROW); day = day.plusDays(1)) {
      boolean holiday = HOLIDAYS.contains(day);
      for (int hour = 0; hour < 24; hour++) {
        front = 0.98 * front + 0.7 * random.nextGaussian();
        spell += 0.15 * (front - spell);
        double temperature = climate(day) + spell + 4.5 * wave((hour - 15) / 24.0);
        indoors += 0.3 * (temperature - indoors);
        drift = 0.93 * drift + 0.004 * random.nextGaussian();
        double activity = holiday || isWeekend(day) ? dayOff(hour) : workingDay(hour);
        double load =
            activity
                * (520 + 13 * discomfort(indoors))
                * (1 + drift + 0.004 * random.nextGaussian());
        boolean unread =
            day.equals(TOMORROW) || (day.equals(LocalDate.of(2024, 5, 8)) && hour / 4 == 2);
        csv.append(
            String.format(
                Locale.ROOT,
                "%sT%02d:00,%s,%.1f,%d\n",
                day,
                hour,
                unread ? "" : String.format(Locale.ROOT, "%.1f", load),
                temperature,
                holiday ? 1 : 0));
      }
    }
    return csv.toString();
  }

  /** Three feeders' daily mean load under one sky, and the weather of the week after. */
  static String feeders() {
    Random random = new Random(11);
    StringBuilder csv = new StringBuilder("time,series,load,temperature\n");
    double spell = 0;
    for (LocalDate day = FIRST_DAILY; day.isBefore(TOMORROW.plusDays(7)); day = day.plusDays(1)) {
      spell = 0.7 * spell + 2.2 * random.nextGaussian();
      double temperature = climate(day) + spell;
      double growth = 1 + 0.02 * ChronoUnit.DAYS.between(FIRST_DAILY, day) / 365;
      for (Feeder feeder : FEEDERS) {
        double load =
            (feeder.base() + feeder.perDegree() * discomfort(temperature))
                * (isWeekend(day) ? feeder.weekend() : 1)
                * growth
                * (1 + feeder.noise() * random.nextGaussian());
        String reading = day.isBefore(TOMORROW) ? String.format(Locale.ROOT, "%.2f", load) : "";
        csv.append(
            String.format(
                Locale.ROOT, "%s,%s,%s,%.1f\n", day, feeder.name(), reading, temperature));
      }
    }
    return csv.toString();
  }

  private static double climate(LocalDate day) {
    return 13 + 11 * wave((day.getDayOfYear() - 203) / 365.25);
  }

  /** Degrees of cooling above 19 C, and half those of heating below 13 C, with soft corners. */
  private static double discomfort(double temperature) {
    return softened(temperature - 19) + 0.5 * softened(13 - temperature);
  }

  private static double softened(double degrees) {
    return 2 * StrictMath.log1p(StrictMath.exp(degrees / 2));
  }

  private static double workingDay(int hour) {
    return 0.72
        + 0.17 * bump(hour, 8.5, 1.8)
        + 0.3 * bump(hour, 13.5, 3.8)
        + 0.24 * bump(hour, 19.5, 2.2);
  }

  private static double dayOff(int hour) {
    return 0.7 + 0.2 * bump(hour, 12.5, 3.2) + 0.23 * bump(hour, 19.5, 2.4);
  }

  private static double bump(int hour, double centre, double width) {
    double hours = StrictMath.IEEEremainder(hour - centre, 24);
    return StrictMath.exp(-hours * hours / (2 * width * width));
  }

  private static double wave(double turns) {
    return StrictMath.cos(2 * Math.PI * turns);
  }

  private static boolean isWeekend(LocalDate day) {
    return day.getDayOfWeek().compareTo(DayOfWeek.SATURDAY) >= 0;
  }
}
