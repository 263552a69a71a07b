package io.loadcast.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.loadcast.core.InputException;
import io.loadcast.forecast.Horizon;
import io.loadcast.models.Forecasters;
import io.loadcast.series.Step;
import io.loadcast.state.State;
import io.loadcast.testing.ChildJvm;
import io.loadcast.testing.Synthetic;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each kind of bad zip is turned down in words that say which kind it is. */
class RefusalTest {
  private static final byte[] MODEL =
      Zips.of(
          Forecasters.named("naive")
              .fit(Synthetic.load(Step.parse("1d"), 200, 0, 1), Horizon.steps(7)));
  private static final byte[] ARRAY =
      Zips.of(Manifest.of(State.builder().put("w", new double[] {1, 2, 3}).build()));

  @TempDir Path folder;

  @Test
  void foreignFiles() throws IOException {
    assertRefused(new byte[0], "it is empty");
    assertRefused("time,load\n".getBytes(UTF_8), "it is not a zip");
    assertRefused(Zips.pack(Map.of("a.txt", new byte[1])), "it has no manifest.json");
    assertRefused(Zips.pack(Map.of("coefficients.bin", new byte[1])), "Deeplearning4j network");
    assertRefused(Zips.pack(Map.of(Manifest.NAME, "{}".getBytes(UTF_8))), "of another format");
    assertTrue(message(folder).contains("it is a folder"));
    assertTrue(message(folder.resolve("absent.zip")).contains("there is no such file"));
  }

  @Test
  void aNewerFormatWhateverElseHasChanged() throws IOException {
    String manifest =
        "{\"loadcast\": \"9.1\", \"format\": \"loadcast-model\", \"format_version\": 7}";
    assertRefused(
        Zips.pack(Map.of(Manifest.NAME, manifest.getBytes(UTF_8))), "format 7, from Loadcast 9.1");
  }

  @Test
  void aTruncatedZip() throws IOException {
    assertRefused(Arrays.copyOf(MODEL, 300), "cut short");
    Path lastByteLost = Files.write(folder.resolve("x"), Arrays.copyOf(MODEL, MODEL.length - 1));
    assertTrue(message(lastByteLost).contains("cut short"));
  }

  @Test
  void alterationsThatTheZipItselfDoesNotShow() throws IOException {
    Map<String, byte[]> files = Zips.unpack(MODEL);
    String manifest = new String(files.get(Manifest.NAME), UTF_8);
    files.put(Manifest.NAME, manifest.replace("\"season\": 7", "\"season\": 8").getBytes(UTF_8));
    assertRefused(Zips.pack(files), "manifest.json does not match its checksum");

    files = Zips.unpack(ARRAY);
    files.get("arrays/w.npy")[135] ^= 1;
    assertRefused(Zips.pack(files), "arrays/w.npy does not match its checksum");
    files.remove("arrays/w.npy");
    assertRefused(Zips.pack(files), "arrays/w.npy is missing");
  }

  @Test
  void aManifestThatMakesNoSense() throws IOException {
    assertRefused(Zips.resealed(MODEL, m -> m.replace("naive", "java.io.File")), "no model named");
    assertRefused(Zips.resealed(MODEL, m -> m.replace("\"season\": 7", "\"season\": 0")), "season");
    assertRefused(
        Zips.resealed(MODEL, m -> m.replace("\"season\": 7", "\"season\": null")), "null");
    assertRefused(Zips.resealed(MODEL, m -> m + "{}"), "not one JSON object");
    assertRefused(Zips.resealed(MODEL, m -> "[".repeat(100_000)), "not sound JSON");
    assertRefused(Zips.resealed(ARRAY, m -> m.replace("[3]", "[4]")), "not the array");
    assertRefused(Zips.resealed(ARRAY, m -> m.replace("[3]", "[2000000000]")), "far more than");
    assertRefused(Zips.resealed(ARRAY, m -> m.replace("[3]", "[2000000000, 0]")), "far more than");
  }

  @Test
  void textFromTheZipCannotSteerTheTerminal() throws IOException {
    assertRefused(Zips.resealed(MODEL, m -> m.replace("naive", "\\u001b[2J")), "\"?[2J\"");
  }

  @Test
  void oversizedZipsWithinAHeapOf32Megabytes() throws Exception {
    byte[] noise = new byte[2 << 20];
    new Random(1).nextBytes(noise);
    Map<String, byte[]> padded = new HashMap<>(Zips.unpack(ARRAY));
    padded.put("noise", noise);
    byte[] spaces = new byte[40 << 20];
    Arrays.fill(spaces, (byte) ' ');
    List<byte[]> zips =
        List.of(
            Zips.pack(Map.of(Manifest.NAME, spaces)),
            Zips.resealed(
                MODEL, m -> m.replaceFirst("\\{", "{\"x\": [" + "{},".repeat(1_000_000) + "{}],")),
            Zips.resealed(Zips.pack(padded), m -> m.replace("[3]", "[10000000]")));
    Object[] paths = new Object[zips.size()];
    for (int i = 0; i < paths.length; i++) {
      paths[i] = Files.write(folder.resolve(i + ".zip"), zips.get(i));
    }
    ChildJvm.Ended ended =
        ChildJvm.run(
            ChildJvm.of(List.of("-Xmx32m", "-XX:+ExitOnOutOfMemoryError"), Opens.class, paths));
    assertEquals("", ended.err());
    assertEquals(
        3, ended.out().lines().filter(line -> line.contains("too large")).count(), ended.out());
  }

  private void assertRefused(byte[] zip, String words) throws IOException {
    Path path = Files.write(folder.resolve("model.zip"), zip);
    String fromFile = message(path);
    assertTrue(fromFile.startsWith(path + ": ") && fromFile.contains(words), fromFile);
    String fromStream =
        assertThrows(InputException.class, () -> ModelZip.read(new ByteArrayInputStream(zip)))
            .getMessage();
    assertTrue(fromStream.contains(words), fromStream);
  }

  private static String message(Path path) {
    return assertThrows(InputException.class, () -> ModelZip.read(path)).getMessage();
  }

  static final class Opens {
    public static void main(String[] paths) {
      for (String path : paths) {
        try {
          ModelZip.read(Path.of(path));
        } catch (InputException e) {
          System.out.println(e.getMessage());
        }
      }
    }
  }
}
