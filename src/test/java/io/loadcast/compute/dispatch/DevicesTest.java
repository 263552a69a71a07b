package io.loadcast.compute.dispatch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.loadcast.compute.Device;
import io.loadcast.compute.cuda.CudaStatus;
import io.loadcast.compute.cuda.CudaStatus.Verdict;
import io.loadcast.compute.cuda.Gpu;
import io.loadcast.core.InputException;
import io.loadcast.core.Listener;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class DevicesTest implements Listener {
  private static final Supplier<CudaStatus> READY =
      () -> new CudaStatus(Verdict.READY, "", List.of(new Gpu(0, "Mock GPU", 8, 0, 1L << 34)));
  private static final Supplier<CudaStatus> NEVER =
      () -> {
        throw new AssertionError("CUDA was probed.");
      };

  private final List<String> notices = new ArrayList<>();

  @Override
  public void notice(String message) {
    notices.add(message);
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "READY")
  void autoFallsBackWithOneLineWhereCudaFailsWithTheSameReason(Verdict verdict) {
    CudaStatus status = new CudaStatus(verdict, "something", List.of());
    assertEquals(Device.CPU, Devices.choose(Device.AUTO, () -> status, this));
    assertEquals(
        List.of("Using the CPU. CUDA cannot be used, as " + status.reason() + "."), notices);
    InputException refusal =
        assertThrows(InputException.class, () -> Devices.choose(Device.CUDA, () -> status, this));
    assertTrue(refusal.getMessage().contains(status.reason()));
  }

  @Test
  void theCpuIsChosenWithoutAProbeOrAWord() {
    assertEquals(Device.CPU, Devices.choose(Device.CPU, NEVER, this));
    assertEquals(Device.CPU_PORTABLE, Devices.choose(Device.CPU_PORTABLE, NEVER, this));
    assertEquals(List.of(), notices);
  }

  @Test
  void autoKeepsSmallProblemsOnTheHost() {
    assertEquals(Device.AUTO, Devices.choose(Device.AUTO, READY, this));
    assertEquals(List.of("Using CUDA on Mock GPU. Small problems stay on the CPU."), notices);
    assertEquals(Device.CPU, Devices.place(Device.AUTO, 36.0 * 253 * 253, NEVER));
    assertEquals(Device.CUDA, Devices.place(Device.AUTO, 1e6 * 1000 * 1000, READY));
    assertEquals(Device.CUDA, Devices.place(Device.CUDA, 1, READY));
  }

  @Test
  void namesAreThoseOfTheCommandLine() {
    assertEquals(Device.CPU_PORTABLE, Device.named("CPU-Portable"));
    assertEquals(
        "There is no device 'gpu'. Did you mean cpu? Choose from: auto, cpu, cuda, cpu-portable.",
        assertThrows(InputException.class, () -> Device.named("gpu")).getMessage());
  }
}
