package io.loadcast.compute.dispatch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.loadcast.compute.Compute;
import io.loadcast.compute.Device;
import io.loadcast.compute.cuda.CudaStatus;
import io.loadcast.compute.cuda.Gpu;
import io.loadcast.compute.dense.Activation;
import io.loadcast.compute.dense.Topology;
import io.loadcast.compute.opencl.OpenClDevice;
import io.loadcast.compute.opencl.OpenClStatus;
import io.loadcast.compute.parallel.Parallel;
import io.loadcast.core.InputException;
import io.loadcast.core.Listener;
import io.loadcast.learn.network.Topologies;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class DevicesTest implements Listener {
  private static final CudaStatus CUDA =
      new CudaStatus(CudaStatus.Verdict.READY, "", List.of(new Gpu(0, "Mock GPU", 8, 0, 1L << 34)));
  private static final CudaStatus TOO_NEW =
      new CudaStatus(
          CudaStatus.Verdict.UNSUPPORTED, "Mock GPU has compute capability 9.0", List.of());
  private static final OpenClStatus BROKEN =
      new OpenClStatus(OpenClStatus.Verdict.FAILED, "it crashed", List.of());
  private static final double LARGE = 1e12;

  private final List<String> notices = new ArrayList<>();

  @Override
  public void notice(String message) {
    notices.add(message);
  }

  private static OpenClStatus openCl(OpenClDevice.Type type) {
    return new OpenClStatus(
        OpenClStatus.Verdict.READY, "", List.of(new OpenClDevice(0, 0, "Mock", type, 1 << 20)));
  }

  private static Devices with(CudaStatus cuda, OpenClStatus openCl) {
    return new Devices(true, () -> cuda, () -> true, () -> openCl);
  }

  private static <T> T never() {
    throw new AssertionError("A GPU was probed.");
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "READY")
  void autoFallsBackWithOneLineWhereADemandFailsWithTheSameReason(CudaStatus.Verdict verdict) {
    CudaStatus status = new CudaStatus(verdict, "something", List.of());
    Devices devices = with(status, BROKEN);
    assertEquals(Device.CPU, devices.choose(Device.AUTO, this));
    String cuda = "CUDA cannot be used, as " + status.reason() + ".";
    String openCl = "OpenCL cannot be used, as its test failed (it crashed).";
    assertEquals(List.of("Using the CPU. " + cuda + " " + openCl), notices);
    assertEquals("withDevice(cuda): " + cuda, refusal(devices, Device.CUDA));
    assertEquals("withDevice(opencl): " + openCl, refusal(devices, Device.OPENCL));
  }

  private String refusal(Devices devices, Device asked) {
    return assertThrows(InputException.class, () -> devices.choose(asked, this)).getMessage();
  }

  @Test
  void theCpuAndSmallJobsNeedNoProbe() {
    Devices devices = new Devices(true, DevicesTest::never, () -> true, DevicesTest::never);
    assertEquals(Device.CPU, devices.choose(Device.CPU, this));
    assertEquals(Device.CPU_PORTABLE, devices.choose(Device.CPU_PORTABLE, this));
    assertEquals(Device.CPU, devices.place(Device.AUTO, 1e9));
    assertEquals(
        Device.CPU,
        new Devices(false, DevicesTest::never, () -> false, DevicesTest::never)
            .place(Device.AUTO, LARGE));
    assertEquals(List.of(), notices);
  }

  @Test
  void cudaComesFirstAndOpenClTakesOnlyARealGpu() {
    assertEquals(
        Device.CUDA,
        new Devices(true, () -> CUDA, () -> true, DevicesTest::never).place(Device.AUTO, LARGE));
    for (OpenClDevice.Type type : OpenClDevice.Type.values()) {
      Devices devices = with(TOO_NEW, openCl(type));
      assertEquals(
          type == OpenClDevice.Type.GPU ? Device.OPENCL : Device.CPU,
          devices.place(Device.AUTO, LARGE));
      assertEquals(Device.OPENCL, devices.place(Device.OPENCL, 1));
    }
  }

  @Test
  void aJobReachesTheGpuWhereOneOfItsNetworksWouldNot() {
    Topology topology = Topologies.mlp(40, new int[] {19}, Activation.TANH, 1);
    double one = NetworkKernels.work(topology, 16_000, 2_400, 35);
    Devices devices = with(CUDA, BROKEN);
    assertEquals(Device.CPU, devices.place(Device.AUTO, one));
    assertEquals(Device.CUDA, devices.place(Device.AUTO, 8 * one));
  }

  @Test
  void aBrokenDriverThatIsFoundLateGivesOneLine() {
    Devices devices = new Devices(false, () -> TOO_NEW, () -> true, () -> BROKEN);
    try (DeviceLog log = DeviceLog.open()) {
      devices.place(Device.AUTO, LARGE);
      devices.place(Device.AUTO, LARGE);
      log.tell(this);
    }
    assertEquals(
        List.of("Using the CPU. OpenCL cannot be used, as its test failed (it crashed)."), notices);
  }

  @Test
  void aLogHearsItsOwnParallelJobsAndNoOthers() {
    try (DeviceLog outer = DeviceLog.open()) {
      List<String> inner =
          Parallel.map(
              Compute.cpu().withThreads(2),
              2,
              (job, share) -> {
                try (DeviceLog log = DeviceLog.open()) {
                  DeviceLog.ranOn(job == 0 ? Device.OPENCL : Device.CPU, job == 0 ? "Mock" : "");
                  return log.devices();
                }
              });
      assertEquals(List.of("opencl (Mock)", "cpu"), inner);
      outer.tell(this);
    }
    assertEquals(List.of("The kernels ran on cpu, opencl (Mock)."), notices);
  }

  @Test
  void namesAreThoseOfTheCommandLine() {
    assertEquals(Device.CPU_PORTABLE, Device.named("CPU-Portable"));
    assertEquals(
        "There is no device 'gpu'. Did you mean cpu? Choose from: auto, cpu, cuda, cpu-portable, opencl.",
        assertThrows(InputException.class, () -> Device.named("gpu")).getMessage());
  }
}
