package io.loadcast.store;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import io.loadcast.compute.Compute;
import io.loadcast.compute.Device;
import io.loadcast.forecast.ForecastModel;
import io.loadcast.testing.Forecasts;
import io.loadcast.testing.SmallModels;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ModelZipTest {
  @TempDir Path folder;

  @ParameterizedTest
  @MethodSource("io.loadcast.models.Forecasters#names")
  void aModelComesBackTheSameAndToRoundingOnAnotherDevice(String name) throws IOException {
    ForecastModel model = SmallModels.named(name);
    Path path = folder.resolve("model.zip");
    ModelZip.write(model, path);
    byte[] zip = Files.readAllBytes(path);

    assertSameForecast(model, ModelZip.read(path), 0);
    assertSameForecast(model, ModelZip.read(path, new Compute(Device.CPU_PORTABLE, 1)), 1e-4);
    assertArrayEquals(zip, Zips.of(ModelZip.read(path)));
    String manifest = new String(Zips.unpack(zip).get(Manifest.NAME), StandardCharsets.UTF_8);
    assertFalse(manifest.matches("(?s).*\\b(io|java|org)\\.[a-z].*"), "It names a class");
  }

  private static void assertSameForecast(ForecastModel first, ForecastModel second, double share) {
    Forecasts.assertClose(
        first.forecast(SmallModels.HISTORY), second.forecast(SmallModels.HISTORY), share);
  }
}
