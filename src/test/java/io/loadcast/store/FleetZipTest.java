package io.loadcast.store;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.loadcast.compute.Compute;
import io.loadcast.core.InputException;
import io.loadcast.forecast.Horizon;
import io.loadcast.models.Forecasters;
import io.loadcast.pipeline.FittedModel;
import io.loadcast.series.LoadSeries;
import io.loadcast.series.Step;
import io.loadcast.state.State;
import io.loadcast.testing.Synthetic;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;

class FleetZipTest {
  private static final List<String> NAMES = List.of("north", "../a b+c*", "北部");
  private static final LoadSeries HISTORY = Synthetic.load(Step.parse("1d"), 60, 0, 1);
  private static final State NOTHING = State.builder().build();

  @TempDir Path folder;

  @Test
  void keepsEachSeriesUnderASafeNameAndInOrder() throws IOException {
    Path path = fleet("fleet.zip", NAMES);
    assertEquals(List.of(path), files(folder));
    assertEquals(
        List.of(
            "series/north.zip", "series/..%2Fa%20b%2Bc%2A.zip", "series/%E5%8C%97%E9%83%A8.zip"),
        Zips.unpack(Files.readAllBytes(path)).keySet().stream().skip(2).toList());
    try (ModelArchive archive = ModelArchive.open(path)) {
      assertEquals(NAMES, archive.series());
      assertEquals("all", archive.shared().text("total"));
      NAMES.forEach(
          name -> assertEquals(horizon(name), archive.model(name, Compute.cpu()).horizon()));
      assertFalse(archive.has("nort"));
      assertRefused(() -> archive.model("nort", Compute.cpu()), "Did you mean north?");
      assertRefused(() -> archive.model(Compute.cpu()), "a fleet of 3");
    }
  }

  @Test
  void theOrderOfFinishingDoesNotShow() throws IOException {
    assertArrayEquals(
        Files.readAllBytes(fleet("a.zip", NAMES)),
        Files.readAllBytes(fleet("b.zip", List.of(NAMES.get(2), NAMES.get(0), NAMES.get(1)))));
  }

  @Test
  void oneSeriesIsReadWithoutTheOthersAndIsAModelByItself() throws IOException {
    Path path = fleet("fleet.zip", NAMES);
    Map<String, byte[]> files = Zips.unpack(Files.readAllBytes(path));
    byte[] north = files.get("series/north.zip");
    assertEquals(1, ModelZip.read(new ByteArrayInputStream(north)).horizon());
    files.put(FleetIndex.entryName(NAMES.get(1)), new byte[9]);
    files.put(FleetIndex.entryName(NAMES.get(2)), north);
    try (ModelArchive archive = ModelArchive.open(Files.write(path, Zips.pack(files)))) {
      assertEquals(1, archive.model("north", Compute.cpu()).horizon());
      assertRefused(() -> archive.model(NAMES.get(1), Compute.cpu()), "series ../a b+c*");
      assertRefused(() -> archive.model(NAMES.get(2), Compute.cpu()), "damaged");
    }
    files.remove("series/north.zip");
    assertRefused(() -> ModelArchive.open(Files.write(path, Zips.pack(files))), "not those");
  }

  @Test
  void resumesOnlyWhatIsSoundAndOfTheSameData() throws IOException {
    Path path = folder.resolve("fleet.zip");
    FleetWriter.open(path).add("north", "v1", model("north"), State.builder().put("n", 5).build());
    assertFalse(Files.exists(path));

    assertTrue(FleetWriter.open(path).resume("north", "v2").isEmpty());
    FleetWriter second = FleetWriter.open(path);
    assertEquals(5, second.resume("north", "v1").orElseThrow().whole("n"));
    assertEquals(1, second.model("north", Compute.cpu()).horizon());

    for (Path part : files(folder.resolve("fleet.zip.parts"))) {
      byte[] whole = Files.readAllBytes(part);
      Files.write(part, new byte[3]);
      assertTrue(FleetWriter.open(path).resume("north", "v1").isEmpty());
      Files.write(part, whole);
    }
    second.finish(NAMES, NOTHING, NOTHING);
    try (ModelArchive archive = ModelArchive.open(path)) {
      assertEquals(List.of("north"), archive.series());
    }
  }

  private Path fleet(String name, List<String> finishing) {
    FleetWriter writer = FleetWriter.open(folder.resolve(name));
    finishing.forEach(series -> writer.add(series, "data", model(series), NOTHING));
    writer.finish(NAMES, NOTHING, State.builder().put("total", "all").build());
    return folder.resolve(name);
  }

  private static int horizon(String series) {
    return 1 + NAMES.indexOf(series);
  }

  private static FittedModel model(String series) {
    return (FittedModel) Forecasters.named("naive").fit(HISTORY, Horizon.steps(horizon(series)));
  }

  private static void assertRefused(Executable action, String words) {
    String message = assertThrows(InputException.class, action).getMessage();
    assertTrue(message.contains(words), message);
  }

  private static List<Path> files(Path in) throws IOException {
    try (Stream<Path> all = Files.list(in)) {
      return all.toList();
    }
  }
}
