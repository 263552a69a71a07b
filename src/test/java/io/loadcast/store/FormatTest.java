package io.loadcast.store;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;

import io.loadcast.core.InputException;
import io.loadcast.state.Sha256;
import io.loadcast.state.State;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;

/** The container, apart from any model: what goes in comes out, or nothing does. */
class FormatTest {
  private static final State SAMPLE =
      Manifest.of(
          State.builder()
              .put("name", "負載")
              .put("lags", new int[] {1, 24})
              .put("least", Double.NEGATIVE_INFINITY)
              .put(
                  "net", State.builder().put("w", new double[][] {{1, 2, 3}, {4, 5, -0.5}}).build())
              .build());

  @Example
  void anArrayIsWhatNumPyWouldSave() throws IOException {
    Map<String, byte[]> files = Zips.unpack(Zips.of(SAMPLE));
    assertEquals(
        List.of("manifest.json", "manifest.sha256", "arrays/net.w.npy"),
        List.copyOf(files.keySet()));
    byte[] npy = files.get("arrays/net.w.npy");
    assertEquals("934e554d505901007600", HexFormat.of().formatHex(npy, 0, 10));
    assertEquals(
        "{'descr': '<f8', 'fortran_order': False, 'shape': (2, 3), }",
        new String(npy, 10, 118, ISO_8859_1).strip());
    assertEquals("000000000000f03f0000000000000040", HexFormat.of().formatHex(npy, 128, 144));
    assertEquals(128 + 6 * 8, npy.length);
  }

  @Example
  void theManifestIsPlainJson() throws IOException {
    Map<String, byte[]> files = Zips.unpack(Zips.of(SAMPLE));
    assertEquals(
        """
        {
          "format": "loadcast-model",
          "format_version": 2,
          "loadcast": "%s",
          "name": "負載",
          "lags": [1, 24],
          "least": {
            "$number": "-Infinity"
          },
          "net": {
            "w": {
              "$array": "arrays/net.w.npy",
              "shape": [2, 3],
              "sha256": "%s"
            }
          }
        }
        """
            .formatted(SAMPLE.text("loadcast"), Sha256.of(files.get("arrays/net.w.npy"))),
        new String(files.get(Manifest.NAME), UTF_8));
  }

  @Example
  void arraysLongerThanABufferSurvive() throws IOException {
    double[] values = new Random(3).doubles(20_001).toArray();
    State state =
        State.builder().put("v", values).put("m", new double[][] {values, values}).build();
    assertSame(Manifest.of(state), fromFile(Zips.of(Manifest.of(state))));
  }

  @Property(tries = 200, seed = "1", edgeCases = EdgeCasesMode.NONE)
  void anyStateSurvivesBitForBit(@ForAll("states") State state) throws IOException {
    State manifest = Manifest.of(State.builder().put("x", state).build());
    byte[] zip = Zips.of(manifest);
    assertSame(manifest, fromStream(zip));
    assertSame(manifest, fromStream(Zips.pack(Zips.unpack(zip))));
    assertArrayEquals(zip, Zips.of(fromStream(zip)));
  }

  @Property(tries = 1000, seed = "2")
  void aChangedByteIsRefusedOrChangesNothing(
      @ForAll @IntRange(max = 1_000_000) int place, @ForAll @IntRange(min = 1, max = 255) int bits)
      throws IOException {
    byte[] zip = Zips.of(SAMPLE);
    zip[place % zip.length] ^= (byte) bits;
    assertRefusedOrWhole(zip);
  }

  @Example
  void everyTruncationIsRefusedOrLosesNothing() throws IOException {
    byte[] zip = Zips.of(SAMPLE);
    for (int length = 0; length < zip.length; length++) {
      assertRefusedOrWhole(Arrays.copyOf(zip, length));
    }
  }

  @Provide
  Arbitrary<State> states() {
    Arbitrary<Double> numbers =
        Arbitraries.oneOf(
            Arbitraries.longs().map(Double::longBitsToDouble),
            Arbitraries.of(Double.NaN, -0.0, 1.0, 1e22, Double.POSITIVE_INFINITY));
    Arbitrary<double[]> vectors = numbers.array(double[].class).ofMaxSize(5);
    Arbitrary<String> keys =
        Arbitraries.oneOf(
            Arbitraries.strings().ofMaxLength(6),
            Arbitraries.of("$array", "$$", "a.b", "A", "../"));
    Arbitrary<Object> leaves =
        Arbitraries.oneOf(
            List.of(
                Arbitraries.strings().ofMaxLength(9),
                Arbitraries.of(true, false),
                Arbitraries.longs(),
                Arbitraries.longs().list().ofMaxSize(3),
                numbers,
                vectors,
                vectors.map(row -> new double[][] {row, row}),
                Arbitraries.just(new double[0][])));
    return Arbitraries.recursive(
        () -> Arbitraries.maps(keys, leaves).ofMaxSize(4).map(State::of),
        inner ->
            Arbitraries.maps(
                    keys,
                    Arbitraries.<Object>oneOf(List.of(leaves, inner, inner.list().ofMaxSize(2))))
                .ofMaxSize(4)
                .map(State::of),
        2);
  }

  private static void assertRefusedOrWhole(byte[] zip) throws IOException {
    for (Refusal.Reading<State> reading :
        List.<Refusal.Reading<State>>of(() -> fromStream(zip), () -> fromFile(zip))) {
      try {
        assertSame(SAMPLE, reading.read());
      } catch (InputException refused) {
        assertEquals(1, refused.getMessage().lines().count());
      }
    }
  }

  private static State fromStream(byte[] zip) {
    try (ModelArchive archive = ModelArchive.open(new ByteArrayInputStream(zip), "zip")) {
      return archive.manifest();
    }
  }

  private static State fromFile(byte[] zip) throws IOException {
    Path path = Files.write(Files.createTempFile("model", ".zip"), zip);
    try (ModelArchive archive = ModelArchive.open(path)) {
      return archive.manifest();
    } finally {
      Files.delete(path);
    }
  }

  private static void assertSame(Object expected, Object actual) {
    if (expected instanceof State state) {
      Map<String, Object> found = assertInstanceOf(State.class, actual).entries();
      assertEquals(List.copyOf(state.entries().keySet()), List.copyOf(found.keySet()));
      state.entries().forEach((key, value) -> assertSame(value, found.get(key)));
    } else if (expected instanceof List<?> list) {
      List<?> found = assertInstanceOf(List.class, actual);
      assertEquals(list.size(), found.size());
      for (int i = 0; i < list.size(); i++) {
        assertSame(list.get(i), found.get(i));
      }
    } else {
      assertArrayEquals(new Object[] {expected}, new Object[] {actual});
    }
  }
}
