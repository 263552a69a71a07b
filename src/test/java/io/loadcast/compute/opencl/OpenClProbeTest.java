package io.loadcast.compute.opencl;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class OpenClProbeTest {
  private static final Duration LIMIT = Duration.ofMinutes(1);

  private static OpenClDevice device(
      int platform, int index, String name, OpenClDevice.Type type, long bytes) {
    return new OpenClDevice(platform, index, name, type, bytes);
  }

  @Test
  void theLargestRealGpuIsChosenWithItsTwins() {
    OpenClDevice pocl = device(0, 0, "CPU", OpenClDevice.Type.CPU, 99);
    OpenClDevice integrated = device(1, 0, "Laptop", OpenClDevice.Type.INTEGRATED_GPU, 50);
    OpenClDevice small = device(2, 0, "Small", OpenClDevice.Type.GPU, 4);
    OpenClDevice large = device(2, 1, "Large", OpenClDevice.Type.GPU, 40);
    OpenClDevice twin = device(2, 2, "Large", OpenClDevice.Type.GPU, 40);
    assertEquals(
        List.of(large, twin), OpenClDevice.best(List.of(pocl, integrated, small, large, twin)));
    assertEquals(List.of(integrated), OpenClDevice.best(List.of(pocl, integrated)));
    assertEquals(List.of(), OpenClDevice.best(List.of()));
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aDriverThatIsNotThereIsSaidToBeMissing(@TempDir Path vendors) throws IOException {
    Files.writeString(vendors.resolve("gone.icd"), vendors.resolve("gone.so") + "\n");
    OpenClStatus status =
        OpenClProbe.probe(OpenClProbe.class, Map.of("OCL_ICD_VENDORS", vendors.toString()), LIMIT);
    assertEquals(OpenClStatus.Verdict.NO_DRIVER, status.verdict(), status.reason());
  }

  @Test
  void aDriverThatCrashesCostsOnlyTheChild() {
    assertEquals(
        "its test failed (it crashed with status 139)",
        OpenClProbe.probe(Crashing.class, Map.of(), LIMIT).reason());
  }

  static final class Crashing {
    public static void main(String[] args) {
      Runtime.getRuntime().halt(139);
    }
  }
}
