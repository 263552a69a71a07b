package io.loadcast.features;

import io.loadcast.compute.algebra.Vectors;
import io.loadcast.series.DayTypes;
import io.loadcast.series.LoadSeries;
import io.loadcast.state.State;
import io.loadcast.tuning.Constant;
import io.loadcast.tuning.Constants;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * What each day in a {@link Festival}'s window, or beside another holiday, does to the load beyond
 * what its type of day does. A share of the effect is taken out of the readings before any lag is
 * made, and put back into the forecast. It is also an input, so the learners decide on the rest.
 *
 * <p>It is the mean residual of the same day in other years, shrunk to nothing where it does not
 * stand out from the noise. So the data sets each window's length, and a day's own reading never
 * enters its effect.
 *
 * @param noise the spread of the residuals in each part of the day
 */
@SuppressWarnings("EnumOrdinal") // The order of the types of day is part of the format.
record SpecialDays(List<Festival> festivals, List<Seen> seen, double[] noise) {
  /**
   * With less history, most days have no other year to take an effect from. The learners would then
   * meet effects in forecasts that they had hardly seen in training.
   */
  static final int FEWEST_DAYS = 700;

  /** A holiday so long before a festival is part of it, as Christmas Eve is of the year's end. */
  private static final int EVE_DAYS = 8;

  /** Holidays with no name are the same if they fall within so many days of the same date. */
  private static final int SAME_DATE_DAYS = 6;

  /** The level around a special day comes from so many ordinary days on each side. */
  private static final int LEVEL_DAYS = 7;

  private static final double YEAR = 365.2425;

  /**
   * A day's place in the calendar.
   *
   * @param day counted from 1970
   * @param name the festival's or the holiday's, which may be empty
   * @param offset the days since then
   */
  record Place(int day, String name, int offset, DayTypes.Type type) {}

  /** A special day of training, and its residual in each part. */
  record Seen(Place place, double[] residuals) {}

  static SpecialDays learn(LoadSeries history, LoadScale scale) {
    List<Festival> festivals = Festival.keptBy(history);
    DayTypes types = DayTypes.of(history);
    Map<Integer, Place> places = new TreeMap<>();
    for (int day = DayResiduals.firstDay(history); day <= DayResiduals.lastDay(history); day++) {
      place(festivals, types, day).ifPresent(place -> places.put(place.day, place));
    }
    DayResiduals days =
        new DayResiduals(history, scale, day -> !places.containsKey(day), LEVEL_DAYS);
    List<Seen> seen = new ArrayList<>();
    for (Place place : places.values()) {
      double[] own =
          Arrays.stream(days.residuals).mapToDouble(part -> part[place.day - days.first]).toArray();
      if (Arrays.stream(own).allMatch(Double::isFinite)) {
        seen.add(new Seen(place, own));
      }
    }
    double[] noise = Arrays.stream(days.residuals).mapToDouble(DayResiduals::spread).toArray();
    return new SpecialDays(festivals, seen, seen.isEmpty() ? new double[1] : noise);
  }

  private static Optional<Place> place(List<Festival> festivals, DayTypes types, int day) {
    LocalDate date = LocalDate.ofEpochDay(day);
    String name = "";
    int offset = Integer.MAX_VALUE;
    for (Festival festival : festivals) {
      if (Math.abs(festival.offset(day)) < Math.abs(offset)) {
        name = festival.name();
        offset = festival.offset(day);
      }
    }
    for (int since : new int[] {0, 1, -1}) {
      LocalDate near = date.minusDays(since);
      boolean own = offset == Integer.MAX_VALUE || (since == 0 && offset < -EVE_DAYS);
      if (own && types.isHoliday(near)) {
        return Optional.of(new Place(day, types.name(near), since, types.type(date)));
      }
    }
    return offset == Integer.MAX_VALUE
        ? Optional.empty()
        : Optional.of(new Place(day, name, offset, types.type(date)));
  }

  /** The effect at each index, on straight lines between the middles of the parts. */
  double[] effects(
      CalendarIndex clock, int length, double stepDays, DayTypes types, Constants constants) {
    int first = (int) clock.date(0).toEpochDay() - 1;
    int parts = noise.length;
    double[] byPart = new double[((int) clock.date(length - 1).toEpochDay() + 2 - first) * parts];
    for (int d = 0; d < byPart.length / parts; d++) {
      int at = d * parts;
      place(festivals, types, first + d)
          .ifPresent(place -> System.arraycopy(effect(place, constants), 0, byPart, at, parts));
    }
    double[] effects = new double[length];
    for (int i = 0; i < length; i++) {
      double place = parts == 1 ? 0 : clock.timeOfDay(i) * parts + stepDays * parts / 2 - 0.5;
      int before = (int) Math.floor(place);
      int at = ((int) clock.date(i).toEpochDay() - first) * parts + before;
      effects[i] = byPart[at] + (place - before) * (byPart[at + 1] - byPart[at]);
    }
    return effects;
  }

  private double[] effect(Place place, Constants constants) {
    double[] mean = new double[noise.length];
    double total = 0;
    double squares = 0;
    for (Seen other : seen) {
      double weight = likeness(place, other.place, constants);
      total += weight;
      squares += weight * weight;
      for (int p = 0; p < mean.length && weight > 0; p++) {
        mean[p] += weight * other.residuals[p];
      }
    }
    double signal = 0;
    for (int p = 0; p < mean.length; p++) {
      signal += noise[p] > 0 ? Math.pow(mean[p] / noise[p], 2) / mean.length : 0;
    }
    if (signal == 0) {
      return new double[mean.length];
    }
    // A Wiener filter: the sum's square against what noise alone would give it.
    double share = signal / (signal + constants.get(Constant.SPECIAL_DAY_SHRINKAGE) * squares);
    return Vectors.times(
        constants.get(Constant.SPECIAL_DAY_SHARE)
            * share
            / (total + constants.get(Constant.SPECIAL_DAY_SHRINKAGE, 1)),
        mean);
  }

  private boolean isOfFestival(Place place) {
    return festivals.stream().anyMatch(festival -> festival.name().equals(place.name));
  }

  private double likeness(Place one, Place other, Constants constants) {
    int apart = Math.abs(one.offset - other.offset);
    int days = Math.abs(one.day - one.offset - other.day + other.offset);
    if (apart > 1 || days < YEAR / 2) {
      return 0;
    }
    // A festival that moves may have fallen on the same date, and says nothing of that day.
    boolean unnamed = one.name.isEmpty() || other.name.isEmpty();
    boolean same =
        (unnamed && !isOfFestival(one) && !isOfFestival(other))
            ? Math.abs(Math.IEEEremainder(days, YEAR)) <= SAME_DATE_DAYS + 0.5
            : one.name.equals(other.name);
    return !same
        ? 0
        : (apart == 0 ? 1 : constants.get(Constant.SPECIAL_DAY_LIKENESS))
            * (one.type == other.type ? 1 : constants.get(Constant.SPECIAL_DAY_LIKENESS, 1));
  }

  State state() {
    return State.builder()
        .putChildren("festivals", festivals.stream().map(Festival::state).toList())
        .put("days", seen.stream().mapToInt(one -> one.place.day).toArray())
        .putTexts("names", seen.stream().map(one -> one.place.name).toList())
        .put("offsets", seen.stream().mapToInt(one -> one.place.offset).toArray())
        .put("types", seen.stream().mapToInt(one -> one.place.type.ordinal()).toArray())
        .put(
            "residuals",
            seen.stream().flatMapToDouble(one -> Arrays.stream(one.residuals)).toArray())
        .put("noise", noise)
        .build();
  }

  static SpecialDays restore(State state) {
    double[] noise = state.vector("noise");
    int parts = noise.length;
    int[] days = state.integers("days", Integer.MIN_VALUE / 2, Integer.MAX_VALUE / 2);
    List<String> names = state.texts("names");
    int[] offsets = state.integers("offsets", -366, 366);
    int[] types = state.integers("types", 0, DayTypes.Type.values().length - 1);
    State.require(parts > 0 && parts <= DayResiduals.PARTS, "noise");
    State.require(
        IntStream.of(names.size(), offsets.length, types.length).allMatch(n -> n == days.length),
        "days");
    double[] residuals = state.vector("residuals", days.length * parts);
    State.require(Arrays.stream(residuals).allMatch(Double::isFinite), "residuals");
    List<Seen> seen = new ArrayList<>();
    for (int k = 0; k < days.length; k++) {
      seen.add(
          new Seen(
              new Place(days[k], names.get(k), offsets[k], DayTypes.Type.values()[types[k]]),
              Arrays.copyOfRange(residuals, k * parts, (k + 1) * parts)));
    }
    return new SpecialDays(
        state.children("festivals").stream().map(Festival::restore).toList(), seen, noise);
  }
}
