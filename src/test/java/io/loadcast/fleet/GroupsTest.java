package io.loadcast.fleet;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.loadcast.core.InputException;
import io.loadcast.core.Listener;
import io.loadcast.core.Warning;
import io.loadcast.evaluate.Backtest;
import io.loadcast.forecast.Forecast;
import io.loadcast.forecast.Horizon;
import io.loadcast.io.LoadData;
import io.loadcast.io.LoadFiles;
import io.loadcast.io.ReadOptions;
import io.loadcast.models.Forecasters;
import io.loadcast.models.NamedForecaster;
import io.loadcast.testing.Feeders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GroupsTest {
  private static final List<String> LEVELS = List.of("region", "substation");
  private static final NamedForecaster GREY =
      Forecasters.named("grey").withGroups(LEVELS).withTotal("all");
  private static final Horizon AHEAD = Horizon.steps(3);
  private static final Map<String, List<String>> PARTS =
      Map.of(
          "n1", List.of("a", "b"),
          "n2", List.of("c"),
          "s1", List.of("d", "e"),
          "north", List.of("n1", "n2"),
          "south", List.of("s1"),
          "all", List.of("north", "south"));

  @TempDir Path folder;

  private static List<String> rows(String name, String parents, int first, int end) {
    return Feeders.rows(name, first, end).stream().map(row -> row + "," + parents).toList();
  }

  /** Synthetic feeders, of which one starts late and one ends two days early. */
  private static List<String> feeders() {
    return Stream.of(
            rows("a", "north,n1", 0, 200),
            rows("b", "north,n1", 30, 200),
            rows("c", "north,n2", 0, 200),
            rows("d", "south,s1", 0, 198),
            rows("e", "south,s1", 0, 200))
        .flatMap(List::stream)
        .toList();
  }

  private LoadData read(Stream<String> rows) throws IOException {
    List<String> lines =
        Stream.concat(Stream.of(Feeders.HEADER + ",region,substation"), rows).toList();
    return LoadFiles.readAll(
        List.of(Files.write(folder.resolve("feeders.csv"), lines)),
        ReadOptions.defaults().withAttributes(LEVELS),
        Listener.SILENT);
  }

  private static double last(Map<String, Forecast> all, String name) {
    Forecast forecast = Objects.requireNonNull(all.get(name), name);
    return forecast.value(forecast.size() - 1);
  }

  private static void assertAddsUp(Map<String, Forecast> all) {
    PARTS.forEach(
        (whole, parts) ->
            assertEquals(
                last(all, whole),
                parts.stream().mapToDouble(part -> last(all, part)).sum(),
                1e-7,
                whole));
    all.forEach(
        (name, one) ->
            assertTrue(
                one.bands().get(0).lower(0) < one.value(0)
                    && one.value(0) < one.bands().get(0).upper(0),
                name));
  }

  @Test
  void everyLevelAddsUpAndAZipKeepsIt() throws IOException {
    LoadData data = read(feeders().stream());
    FleetModel model = GREY.fit(data, AHEAD);
    Map<String, Forecast> mint = model.forecast(data).bySeries();
    assertEquals("[a, b, c, d, e, n1, n2, s1, north, south, all]", mint.keySet().toString());
    assertAddsUp(mint);
    Map<String, Forecast> summed = model.withReconciliation("bottom-up").forecast(data).bySeries();
    assertAddsUp(summed);
    assertEquals(
        model.model("a").forecast(data.series().get(0), List.of()).value(2), last(summed, "a"));
    assertNotEquals(last(summed, "a"), last(mint, "a"));

    model.write(folder.resolve("model.zip"));
    // The zip knows the parents, so newer data need not name them.
    Path plain =
        Feeders.write(
            folder.resolve("plain.csv"),
            feeders().stream().map(row -> row.replaceAll("(,\\w+){2}$", "")).toList());
    try (FleetModel saved = FleetModel.read(folder.resolve("model.zip"))) {
      assertEquals(List.of("a", "b", "c", "d", "e"), saved.series());
      LoadData again = LoadFiles.readAll(List.of(plain), ReadOptions.defaults(), Listener.SILENT);
      assertEquals(last(mint, "north"), last(saved.forecast(again).bySeries(), "north"));
      assertAddsUp(saved.retrained(data).forecast(data).bySeries());

      FleetResult<Forecast> partial =
          saved.forecast(read(feeders().stream().filter(row -> !row.contains(",a,"))));
      assertEquals("[b, c, d, e, n2, s1, south]", partial.bySeries().keySet().toString());
      assertTrue(
          partial.warnings().stream().anyMatch(one -> one.code() == Warning.Code.PARTIAL_TOTAL));
    }
  }

  private Map<String, Forecast> firstOrigin(Stream<String> rows) throws IOException {
    Map<String, Forecast> first = new LinkedHashMap<>();
    GREY.backtest(read(rows), Backtest.of(AHEAD).from("2018-07-01"))
        .bySeries()
        .forEach((name, result) -> first.put(name, result.windows().get(0).forecast()));
    return first;
  }

  @Test
  void aBacktestAddsUpAndSeesNothingOfItsTestPeriod() throws IOException {
    Map<String, Forecast> usual = firstOrigin(feeders().stream());
    assertAddsUp(usual);
    Map<String, Forecast> wild =
        firstOrigin(
            feeders().stream().map(row -> row.replaceFirst("^(2018-07-\\d\\d,a,)(?=\\d)", "$17")));
    usual.forEach(
        (name, one) ->
            assertEquals(
                one.bands().get(0).upper(1),
                Objects.requireNonNull(wild.get(name)).bands().get(0).upper(1)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "south,s1|south,n1|is under both \"north\" and \"south\"",
        "south,s1|south,south|is both a name in \"region\" and a name in \"substation\"",
        "south,s1|south,a|is both a series and a name in",
        "south,s1|all,s1|a group already has this name",
        "south,s1|south,|d has nothing in the column \"substation\""
      })
  void aFaultyHierarchyIsRefused(String right, String wrong, String message) throws IOException {
    LoadData data = read(feeders().stream().map(row -> row.replace(right, wrong)));
    String said =
        String.valueOf(
            assertThrows(InputException.class, () -> GREY.fit(data, AHEAD)).getMessage());
    assertTrue(said.contains(message), said);
  }
}
