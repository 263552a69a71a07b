package io.loadcast.cli;

import io.loadcast.core.InputException;
import io.loadcast.core.Listener;
import io.loadcast.io.LoadData;
import io.loadcast.io.LoadFiles;
import io.loadcast.io.ReadOptions;
import io.loadcast.io.holiday.Holidays;
import io.loadcast.text.Names;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that reads load. The command itself declares its DATA files. */
final class DataOptions {
  @Option(
      names = "--time",
      paramLabel = "COLUMN",
      description = "The column of times, or several, as in Date,Hour.")
  private List<String> time = new ArrayList<>();

  @Option(
      names = "--target",
      paramLabel = "COLUMN",
      description = "The column of load. Several make a series each.")
  private List<String> targets = new ArrayList<>();

  @Option(
      names = "--series",
      paramLabel = "COLUMN",
      description = "The column that names each row's series, or none.")
  private @Nullable String series;

  @Option(
      names = "--drivers",
      paramLabel = "A,B",
      description = "Columns known ahead, or none. Default: weather and holiday columns.")
  private List<String> drivers = new ArrayList<>();

  @Option(
      names = "--past",
      paramLabel = "A,B",
      description = "Columns known only up to the forecast's origin.")
  private List<String> past = new ArrayList<>();

  @Option(
      names = "--join",
      paramLabel = "FILE",
      description = "More drivers, past or future, matched by time.")
  private List<Path> joins = new ArrayList<>();

  @Option(
      names = "--zone",
      paramLabel = "ZONE",
      description = "The load's time zone, as in Europe/Madrid.")
  private @Nullable String zone;

  @Option(
      names = "--label",
      paramLabel = "start|end",
      description = "Which end of its interval a time names.")
  private @Nullable String label;

  @Option(
      names = "--calendar",
      paramLabel = "NAME",
      description = "gregorian (default), roc or persian.")
  private @Nullable String calendar;

  @Option(
      names = "--date-format",
      paramLabel = "FORMAT",
      description = "dmy, mdy, ymd, or a pattern such as 'dd/MM/yyyy HH:mm'.")
  private @Nullable String dateFormat;

  @Option(
      names = "--decimal",
      paramLabel = "point|comma",
      description = "The decimal mark, where 1,234 could mean either.")
  private @Nullable String decimal;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The text's encoding, as in Big5 or windows-1252.")
  private @Nullable String encoding;

  @Option(
      names = "--sheet",
      paramLabel = "NAME",
      description = "A workbook's sheet, by name or number; or a file in a zip.")
  private @Nullable String sheet;

  @Option(
      names = "--resample",
      paramLabel = "STEP:HOW",
      description = "A coarser step: 1h:mean, 1mo:sum, or 1d:max for daily peaks.")
  private @Nullable String resample;

  @Option(
      names = "--register",
      paramLabel = "true|false",
      description = "Whether the readings are a meter's running total. Default: by the data.")
  private @Nullable String register;

  @Option(names = "--net", description = "Subtract the export from the import.")
  private boolean net;

  @Option(
      names = "--holidays",
      paramLabel = "CC[-REGION]|FILE",
      description = "Public holidays, as in FR or AU-VIC, or a file of dates.")
  private @Nullable String holidays;

  @Option(
      names = "--weekend",
      paramLabel = "DAYS",
      description = "The weekly days of rest, or none. Default: sat,sun.")
  private @Nullable String weekend;

  private boolean filesRefused;

  /** Takes {@code --holidays} only as a region, whatever files there are. */
  void refuseFiles() {
    filesRefused = true;
  }

  /** Reads the files, with the columns that the branches of a network name. */
  LoadData read(List<Path> files, Collection<String> branchColumns, Listener listener) {
    return LoadFiles.readAll(files, given().withBranchColumns(branchColumns), listener);
  }

  /** Only what was typed. Lists stay unsplit, since a column's own name may hold a comma. */
  ReadOptions given() {
    ReadOptions options = ReadOptions.defaults();
    options = time.isEmpty() ? options : options.withTime(array(time));
    options = targets.isEmpty() ? options : options.withTargets(array(targets));
    options = series == null ? options : options.withSeries(series.equals("none") ? "" : series);
    if (!drivers.isEmpty()) {
      boolean none = drivers.equals(List.of("none")) || drivers.equals(List.of(""));
      options = none ? options.withDrivers() : options.withDrivers(array(drivers));
    }
    options = past.isEmpty() ? options : options.withPast(array(past));
    for (Path join : joins) {
      options = options.withJoin(join);
    }
    options = zone == null ? options : options.withZone(zone(zone));
    if (label != null) {
      options = options.withLabel(choice("--label", label, ReadOptions.Label.values()));
    }
    if (calendar != null) {
      options = options.withCalendar(choice("--calendar", calendar, ReadOptions.Calendar.values()));
    }
    if (decimal != null) {
      String mark = decimal.replace(".", "point").replace(",", "comma");
      options = options.withDecimal(choice("--decimal", mark, ReadOptions.Decimal.values()));
    }
    options = dateFormat == null ? options : options.withDateFormat(dateFormat);
    options = encoding == null ? options : options.withEncoding(encoding(encoding));
    options = sheet == null ? options : options.withSheet(sheet);
    options = resample == null ? options : options.withResampling(resample);
    options = register == null ? options : options.withRegister(isTrue(register));
    options = net ? options.withNet() : options;
    options = weekend == null ? options : options.withWeekend(weekend(weekend));
    return holidays == null ? options : withHolidays(options, holidays);
  }

  /** A file's dates are read at once, so that a model keeps them and not the file's name. */
  private ReadOptions withHolidays(ReadOptions options, String given) {
    boolean isCode = given.matches("[A-Za-z]+([-_][A-Za-z0-9]+){0,9}");
    if (filesRefused && !isCode) {
      throw new InputException(
          "--holidays "
              + given
              + ": a request cannot name a file. Give a region, such as FR or AU-VIC, or a holiday column.");
    }
    return isCode && (filesRefused || !Files.isRegularFile(Path.of(given)))
        ? options.withHolidays(given)
        : options.withHolidays(Holidays.read(Path.of(given), options.values()));
  }

  private static boolean isTrue(String word) {
    return switch (word.strip().toLowerCase(Locale.ROOT)) {
      case "true", "yes" -> true;
      case "false", "no" -> false;
      default -> throw new InputException("--register " + word + ": give true or false.");
    };
  }

  private static String[] array(List<String> names) {
    return names.toArray(String[]::new);
  }

  private static ZoneId zone(String name) {
    try {
      return ZoneId.of(name.strip());
    } catch (DateTimeException e) {
      String city = "/" + name.strip().replace(' ', '_').toLowerCase(Locale.ROOT);
      String guess =
          new TreeSet<>(ZoneId.getAvailableZoneIds())
              .stream()
                  .filter(id -> ("/" + id).toLowerCase(Locale.ROOT).endsWith(city))
                  .findFirst()
                  .map(id -> "Did you mean " + id + "?")
                  .orElse(
                      "Name one like Europe/Madrid or America/Chicago, or an offset like +10:00.");
      throw new InputException("--zone " + name + ": no such time zone. " + guess, e);
    }
  }

  private static Charset encoding(String name) {
    try {
      return Charset.forName(name.strip());
    } catch (IllegalArgumentException e) {
      throw new InputException(
          "--encoding "
              + name
              + ": no such encoding. Name one like UTF-8, UTF-16, windows-1252, Big5, GBK or Shift_JIS.",
          e);
    }
  }

  private static Set<DayOfWeek> weekend(String days) {
    Set<DayOfWeek> chosen = EnumSet.noneOf(DayOfWeek.class);
    if (!days.equalsIgnoreCase("none")) {
      Arrays.stream(days.split(",", -1))
          .forEach(day -> chosen.add(choice("--weekend", day, DayOfWeek.values())));
    }
    return chosen;
  }

  /** The constant whose name is the word, or starts with its three or more letters. */
  private static <E extends Enum<E>> E choice(String option, String word, E[] constants) {
    String wanted = word.strip().toLowerCase(Locale.ROOT);
    List<String> names =
        Arrays.stream(constants).map(c -> c.name().toLowerCase(Locale.ROOT)).toList();
    for (int i = 0; i < constants.length; i++) {
      if (wanted.length() >= 3 && names.get(i).startsWith(wanted)) {
        return constants[i];
      }
    }
    throw new InputException(
        option + " " + word + ": no such choice. " + Names.choices(wanted, names));
  }
}
