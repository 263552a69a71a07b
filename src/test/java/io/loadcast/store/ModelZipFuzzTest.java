package io.loadcast.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.code_intelligence.jazzer.junit.FuzzTest;
import io.loadcast.core.InputException;
import io.loadcast.forecast.ForecastModel;
import io.loadcast.testing.SmallModels;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Whatever a zip holds, it is refused in words or it forecasts.
 *
 * <p>Jazzer searches with {@code JAZZER_FUZZ=1 mvn test -Dquick -Dtest=ModelZipFuzzTest#anyBytes},
 * or {@code #anyManifest}. The seeded test runs in every build.
 */
class ModelZipFuzzTest {
  private static final Pattern NUMBER = Pattern.compile("(?<=[ \\[])-?\\d[\\d.E-]*(?=[,\\]\n])");
  private static final List<String> EXTREMES = List.of("-1", "0", "1", "3", "1000", "2147483647");
  private static final int TRIES = Integer.getInteger("tries", 100);

  @MethodSource("zips")
  @EnabledIfEnvironmentVariable(named = "JAZZER_FUZZ", matches = "1")
  @FuzzTest(maxDuration = "1m")
  void anyBytes(byte[] zip) {
    refusedOrForecasts(zip);
  }

  /** With a checksum to match, since no search would find its way past one. */
  @MethodSource("manifests")
  @EnabledIfEnvironmentVariable(named = "JAZZER_FUZZ", matches = "1")
  @FuzzTest(maxDuration = "1m")
  void anyManifest(byte[] manifest) throws IOException {
    if (manifest != null) {
      refusedOrForecasts(Zips.sealed(Seed.FILES, manifest));
    }
  }

  @ParameterizedTest
  @MethodSource("io.loadcast.models.Forecasters#names")
  void anyOneNumberOfTheManifestChanged(String name) throws IOException {
    Map<String, byte[]> files = Zips.unpack(Zips.of(SmallModels.named(name)));
    String manifest = new String(files.get(Manifest.NAME), UTF_8);
    List<MatchResult> numbers = new ArrayList<>(NUMBER.matcher(manifest).results().toList());
    Random random = new Random(1);
    Collections.shuffle(numbers, random);
    for (int i = 0; i < TRIES; i++) {
      MatchResult number = numbers.get(i % numbers.size());
      String before =
          manifest.substring(0, number.start()) + EXTREMES.get(random.nextInt(EXTREMES.size()));
      try {
        refusedOrForecasts(
            Zips.sealed(files, (before + manifest.substring(number.end())).getBytes(UTF_8)));
      } catch (RuntimeException e) {
        throw new AssertionError(before.substring(before.lastIndexOf('\n')).strip(), e);
      }
    }
  }

  static Stream<byte[]> zips() {
    return Stream.of("naive", "parallel").map(name -> Zips.of(SmallModels.named(name)));
  }

  static Stream<byte[]> manifests() {
    return Stream.of(Seed.FILES.get(Manifest.NAME));
  }

  private static void refusedOrForecasts(byte[] zip) {
    try {
      ForecastModel model =
          ModelZip.read(new ByteArrayInputStream(zip == null ? new byte[0] : zip));
      ModelZip.fitted(model).summary();
      model.forecast(SmallModels.HISTORY);
    } catch (InputException refused) {
      if (refused.getCause() instanceof OutOfMemoryError e) {
        throw new IllegalStateException("A size was not checked", e);
      }
    }
  }

  private static final class Seed {
    static final Map<String, byte[]> FILES = Zips.unpack(Zips.of(SmallModels.named("parallel")));
  }
}
