package io.loadcast.compute.cuda;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.loadcast.compute.cuda.CudaStatus.Verdict;
import io.loadcast.compute.jvm.ChildJvm;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.IntConsumer;
import java.util.function.IntSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CudaProbeTest {
  private record Mock(boolean driverInstalled, IntSupplier counter, int major, IntConsumer work)
      implements CudaRuntime {
    @Override
    public int count() {
      return counter.getAsInt();
    }

    @Override
    public Gpu describe(int index) {
      return new Gpu(index, "Mock " + index, index == 0 ? 7 : major, 0, 1L << 34);
    }

    @Override
    public void exercise(int index) {
      work.accept(index);
    }
  }

  private static CudaStatus survey(CudaRuntime cuda) {
    List<List<String>> answers = new ArrayList<>();
    CudaProbe.survey(cuda, said -> answers.add(said.stream().map(String::valueOf).toList()));
    return CudaProbe.read(answers, "silence");
  }

  /** The last is a container that shows only its own GPU, as number 0. */
  @ParameterizedTest
  @CsvSource({"2, , 4, 2", "1, '5,7', 8, 7", "3, 6, 8, 6", "3, , 1, 3 0"})
  void aTasksProbeSeesOnlyItsOwnGpu(int assigned, String visible, int gpus, String shown) {
    List<String> tried = new ArrayList<>();
    CudaStatus status =
        CudaProbe.probe(
            OptionalInt.of(assigned),
            visible,
            variables -> {
              tried.add(variables.get("CUDA_VISIBLE_DEVICES"));
              boolean there = Integer.parseInt(tried.get(tried.size() - 1)) < gpus;
              return new CudaStatus(there ? Verdict.READY : Verdict.NO_GPU, "", List.of());
            });
    assertEquals(shown, String.join(" ", tried));
    assertTrue(status.ready());
  }

  @Test
  void everyGpuIsExercised() {
    List<Integer> exercised = new ArrayList<>();
    CudaStatus status = survey(new Mock(true, () -> 2, 8, exercised::add));
    assertTrue(status.ready());
    assertEquals(List.of(0, 1), exercised);
    assertEquals(new Gpu(1, "Mock 1", 8, 0, 1L << 34), status.gpus().get(1));
  }

  @Test
  void aGpuTooNewForNd4jIsNamedAndNeverRun() {
    List<Integer> exercised = new ArrayList<>();
    CudaStatus status = survey(new Mock(true, () -> 2, 9, exercised::add));
    assertTrue(status.reason().startsWith("Mock 1 has compute capability 9.0, and ND4J"));
    assertEquals(List.of(), exercised);
  }

  @ParameterizedTest
  @CsvSource({
    "3,5,false",
    "3,7,true",
    "5,2,true",
    "8,6,true",
    "8,9,true",
    "9,0,false",
    "12,0,false"
  })
  void capabilities(int major, int minor, boolean supported) {
    assertEquals(supported, new Gpu(0, "", major, minor, 0).supported());
  }

  @ParameterizedTest
  @CsvSource({
    "-35,false,NO_DRIVER",
    "-35,true,OLD_DRIVER",
    "-34,false,NO_DRIVER",
    "-100,true,NO_GPU",
    "0,true,NO_GPU",
    "-999,true,FAILED"
  })
  void errorCodes(int count, boolean driver, Verdict expected) {
    assertEquals(expected, survey(new Mock(driver, () -> count, 8, index -> {})).verdict());
  }

  @ParameterizedTest
  @CsvSource({
    "libcudart.so.11.0,false,NO_DRIVER,''",
    "libcuda.so.1,true,NO_DRIVER,''",
    "libcusolver.so.11,true,MISSING_LIBRARY,libcusolver.so.11"
  })
  void linkErrors(String library, boolean driver, Verdict expected, String detail) {
    IntSupplier unlinked =
        () -> {
          String message = "/cache/libjni.so: " + library + ": cannot open shared object file";
          throw new ExceptionInInitializerError(new UnsatisfiedLinkError(message));
        };
    assertEquals(
        new CudaStatus(expected, detail, List.of()),
        survey(new Mock(driver, unlinked, 8, index -> {})));
  }

  static final class Crashing {
    public static void main(String[] arguments) {
      CudaProbe.survey(
          new Mock(true, () -> 1, 8, index -> Runtime.getRuntime().halt(134)),
          ChildJvm.answers(arguments));
    }
  }

  static final class Hanging {
    public static void main(String[] arguments) throws InterruptedException {
      Thread.sleep(60_000);
    }
  }

  @Test
  void aCrashEndsOnlyTheChildAndKeepsWhatItFound() {
    CudaStatus status = CudaProbe.probe(Crashing.class, Map.of(), Duration.ofMinutes(2));
    assertEquals("its test failed (it crashed with status 134)", status.reason());
    assertEquals("Mock 0", status.gpus().get(0).name());
  }

  @Test
  void aHangingChildIsStopped() {
    assertEquals(
        "its test failed (it did not end within 1 s)",
        CudaProbe.probe(Hanging.class, Map.of(), Duration.ofSeconds(1)).reason());
  }
}
