package io.loadcast.cli;

import io.loadcast.core.Listener;
import io.loadcast.core.Messages;
import io.loadcast.forecast.Band;
import io.loadcast.forecast.Basis;
import io.loadcast.forecast.Forecast;
import io.loadcast.io.ReadOptions;
import io.loadcast.io.assemble.ForecastFile;
import io.loadcast.series.LoadSeries;
import io.loadcast.series.TimeGrid;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Sorts files of forecasts into the sources that are compared. Files whose names differ only in
 * their digits, as those of a daily run do, are one source unless two of them start at the same
 * time.
 */
final class ForecastSources {
  private final Map<Path, ForecastFile> files = new LinkedHashMap<>();

  ForecastSources(List<Path> paths, String column, ReadOptions load, Listener listener) {
    paths.forEach(
        path ->
            files.put(
                path,
                new ForecastFile(
                    path, column, load, paths.size() > 3 ? new Messages(listener) : listener)));
  }

  /** Each source's forecasts of a series, by its name. All have the same levels of bands. */
  Map<String, List<Forecast>> of(LoadSeries series, boolean fleet) {
    Map<String, Map<Path, List<ForecastFile.Issued>>> families = new LinkedHashMap<>();
    files.forEach(
        (path, file) ->
            families
                .computeIfAbsent(
                    stem(path).replaceAll("[-_ .T]*\\d+", ""), unused -> new LinkedHashMap<>())
                .put(path, file.of(series, fleet)));
    Map<String, List<ForecastFile.Issued>> sources = new LinkedHashMap<>();
    families.forEach(
        (family, members) -> {
          List<Long> starts =
              members.values().stream()
                  .flatMap(all -> all.stream().limit(1))
                  .map(one -> one.grid().epochSecond(0))
                  .toList();
          boolean oneRun = members.size() > 1 && Set.copyOf(starts).size() == starts.size();
          members.forEach(
              (path, all) ->
                  all.forEach(
                      one -> {
                        String file =
                            !oneRun
                                ? stem(path)
                                : family.isEmpty() ? "forecasts" : family.replaceFirst("/$", "");
                        String name =
                            one.model().isEmpty()
                                ? file
                                : files.size() == 1 ? one.model() : file + " " + one.model();
                        sources.computeIfAbsent(name, unused -> new ArrayList<>()).add(one);
                      }));
        });
    List<String> levels =
        sources.values().stream()
            .flatMap(List::stream)
            .flatMap(one -> one.columns().keySet().stream())
            .filter(name -> name.startsWith("lower_"))
            .map(name -> name.substring("lower_".length()))
            .filter(level -> Double.parseDouble(level) >= 1)
            .distinct()
            .sorted(Comparator.comparing(Double::valueOf))
            .toList();
    Map<String, List<Forecast>> made = new LinkedHashMap<>();
    sources.forEach(
        (name, all) ->
            made.put(name, all.stream().flatMap(one -> forecasts(one, levels)).toList()));
    return made;
  }

  /** A file's name without its extension, after its folder's if the files are in several. */
  private String stem(Path path) {
    String name =
        String.valueOf(path.getFileName()).replaceFirst("(?<=.)(\\.\\w{2,7})?(\\.gz)?$", "");
    Path folder = path.toAbsolutePath().getParent();
    boolean apart =
        files.keySet().stream()
            .anyMatch(other -> !Objects.equals(other.toAbsolutePath().getParent(), folder));
    return apart && folder != null ? folder.getFileName() + "/" + name : name;
  }

  /** A long run of steps with no issue times is taken as one forecast a day. */
  private static Stream<Forecast> forecasts(ForecastFile.Issued one, List<String> levels) {
    double[] values = Objects.requireNonNull(one.columns().get(""));
    double[] none = DoubleStream.generate(() -> Double.NaN).limit(values.length).toArray();
    List<Band> bands =
        levels.stream()
            .map(
                level ->
                    new Band(
                        Double.parseDouble(level),
                        one.columns().getOrDefault("lower_" + level, none),
                        one.columns().getOrDefault("upper_" + level, none)))
            .toList();
    TimeGrid grid = one.grid();
    Forecast whole = new Forecast(grid, values, bands, new Messages());
    if (one.issued().isPresent()) {
      long issued = one.issued().getAsLong();
      return Stream.of(
          whole.with(
              Basis.NONE
                  .scheduled(issued, Basis.UNKNOWN)
                  .skipping(Math.max(0, -grid.floor(issued)))));
    }
    int day = grid.step().stepsIn(1);
    return grid.step().inDays() > 1 || values.length <= 7 * day
        ? Stream.of(whole)
        : IntStream.iterate(0, from -> from < values.length, from -> from + day)
            .mapToObj(
                from -> whole.slice(from, Math.min(values.length, from + day)).with(Basis.NONE));
  }
}
