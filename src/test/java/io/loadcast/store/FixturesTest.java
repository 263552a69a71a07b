package io.loadcast.store;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.loadcast.cli.Cli;
import io.loadcast.models.Forecasters;
import io.loadcast.state.State;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Zips that released versions wrote, which every later one must open and forecast from as they did.
 *
 * <p>A fixture is {@code DATA/NAME.zip} with its forecast {@code DATA/NAME.csv} from {@code
 * DATA.csv}. None is ever regenerated. {@code mvn test -Dquick -Dtest=FixturesTest -Drecord} adds
 * those that are missing: when a model's saved form changes, add a case under a new name.
 */
class FixturesTest {
  private static final Path FOLDER = Path.of("src/test/resources/fixtures");

  /** Machines differ in their last digits, and more where a kernel works in single precision. */
  private static final double TOLERANCE = 1e-4;

  private static final Pattern CODE = Pattern.compile("`[^`\\n]+`");
  private static final String SMALL = " --set members=2 --set hidden=3";

  /** The options of each case, by name. */
  private static Map<String, String> cases() {
    Map<String, String> cases = new TreeMap<>();
    Forecasters.names().forEach(name -> cases.put("hourly/" + name, "--model " + name));
    cases.put("hourly/parallel", "--model parallel --zone UTC --holidays US" + SMALL);
    cases.put("hourly/pooled", "--model pooled" + SMALL);
    cases.put("hourly/mlp", "--model mlp" + SMALL);
    cases.put("hourly/auto", "--set members=1");
    cases.put("hourly/grnn", "--model grnn --set rows=100");
    cases.put("hourly/som", "--model som --set hidden=2 --set algorithm=scaled --set rows=600");
    cases.put("hourly/rbf", "--model rbf --set units=20");
    cases.put("monthly/window", "--model grnn --set inputs=window");
    cases.put("monthly/auto", "");
    cases.put("monthly/same-period", "--model parallel --set inputs=same-period" + SMALL);
    cases.put("hourly/auto-2", "--set members=1 --exclude 2024-06-01 --floor 0");
    cases.put("monthly/auto-2", "");
    cases.put("feeders/pooled", "--series series --total all --model pooled" + SMALL);
    cases.put("hourly/daily-peaks", "--resample 1d:max --set members=1");
    cases.put("feeders/fleet", "--series series --total all --model naive");
    return cases;
  }

  @BeforeAll
  static void recordMissingFixtures() throws IOException {
    for (Map.Entry<String, String> entry : cases().entrySet()) {
      Path zip = FOLDER.resolve(entry.getKey() + ".zip");
      if (Boolean.getBoolean("record") && !Files.exists(zip)) {
        Files.createDirectories(zip.getParent());
        Cli.ok(Cli.words("train " + entry.getValue(), dataOf(zip), "--out", zip));
        Cli.ok("predict", zip, dataOf(zip), "--out", forecastOf(zip));
      }
    }
  }

  @Test
  void everyModelHasOne() {
    for (String name : cases().keySet()) {
      assertTrue(Files.exists(FOLDER.resolve(name + ".zip")), name + " needs recording");
    }
  }

  @ParameterizedTest
  @MethodSource("zips")
  void forecastsAsItDidWhenSaved(Path zip) throws IOException {
    List<Map<String, String>> then = Cli.rows(Files.readString(forecastOf(zip)));
    List<Map<String, String>> now = Cli.ok("predict", zip, dataOf(zip), "--format", "csv").rows();
    assertEquals(then.size(), now.size());
    for (int i = 0; i < then.size(); i++) {
      Map<String, String> row = now.get(i);
      double margin = TOLERANCE * Math.abs(Double.parseDouble(then.get(i).get("forecast")));
      then.get(i)
          .forEach(
              (column, was) -> {
                if (was.isEmpty() || column.equals("time") || column.equals("series")) {
                  assertEquals(was, row.get(column));
                } else {
                  assertEquals(
                      Double.parseDouble(was), Double.parseDouble(row.get(column)), margin, column);
                }
              });
    }
  }

  @ParameterizedTest
  @MethodSource("zips")
  void theFormatsPageNamesEveryKey(Path zip) throws IOException {
    String page = Files.readString(Path.of("docs/reference/model-format.md"));
    String spans = String.join(" ", CODE.matcher(page).results().map(MatchResult::group).toList());
    Set<String> unnamed = new TreeSet<>();
    try (ModelArchive archive = ModelArchive.open(zip)) {
      addKeys(archive.manifest(), unnamed);
    }
    unnamed.removeAll(Arrays.asList(spans.split("\\W+")));
    unnamed.removeIf(key -> key.startsWith("found_"));
    assertEquals(Set.of(), unnamed);
  }

  /** The settings' own keys are in docs/reference/models.md, and the constants' in their enum. */
  private static void addKeys(Object value, Set<String> keys) {
    if (value instanceof State state) {
      keys.addAll(state.entries().keySet());
      state.entries().entrySet().stream()
          .filter(entry -> !Set.of("settings", "constants").contains(entry.getKey()))
          .forEach(entry -> addKeys(entry.getValue(), keys));
    } else if (value instanceof List<?> list) {
      list.forEach(item -> addKeys(item, keys));
    }
  }

  static List<Path> zips() throws IOException {
    try (Stream<Path> files = Files.walk(FOLDER)) {
      return files.filter(file -> file.toString().endsWith(".zip")).sorted().toList();
    }
  }

  private static Path dataOf(Path zip) {
    return Path.of(zip.getParent() + ".csv");
  }

  private static Path forecastOf(Path zip) {
    return Path.of(zip.toString().replaceFirst("\\.zip$", ".csv"));
  }
}
