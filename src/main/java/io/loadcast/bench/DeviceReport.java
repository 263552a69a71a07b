package io.loadcast.bench;

import io.loadcast.compute.Compute;
import io.loadcast.compute.Device;
import io.loadcast.core.InputException;
import io.loadcast.core.Internal;
import io.loadcast.core.Listener;
import io.loadcast.text.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;

/** Which devices this machine has, and whether their kernels are right. */
@Internal
public final class DeviceReport {
  private static final List<Device> DEVICES =
      List.of(Device.CPU, Device.CPU_PORTABLE, Device.CUDA, Device.OPENCL);

  private DeviceReport() {}

  /** What was found, and why. */
  public static Table devices() {
    List<List<Object>> rows = new ArrayList<>();
    for (Device device : DEVICES) {
      rows.add(
          Table.row(
              device.toString(),
              Machine.has(device),
              Machine.hardware(device),
              Machine.why(device)));
    }
    return new Table("devices", "Devices", List.of("device", "available", "hardware", "why"), rows);
  }

  /**
   * Compares each kernel on each device with its definition, and names what fails, with a reason.
   */
  public static Table check(Listener listener, BiConsumer<String, String> failures) {
    KernelCheck[] kernels = KernelCheck.values();
    List<List<Object>> rows = new ArrayList<>();
    for (Device device : DEVICES) {
      listener.progress("Checking", DEVICES.indexOf(device), DEVICES.size());
      Machine.noteAbsence(device, listener);
      double[] errors = new double[kernels.length];
      Arrays.fill(errors, Double.NaN);
      boolean ran = false;
      boolean present = Machine.has(device);
      try {
        errors =
            present ? Measurement.CHECK.on(new Compute(device, Compute.cpu().threads())) : errors;
        ran = present;
      } catch (InputException e) {
        failures.accept(device.toString(), String.valueOf(e.getMessage()));
      }
      for (int k = 0; k < kernels.length; k++) {
        if (!kernels[k].existsOn(device)) {
          continue;
        }
        double tolerance = kernels[k].tolerance(device);
        boolean passed = errors[k] <= tolerance;
        if (ran && !passed) {
          failures.accept(
              kernels[k] + " on " + device, "its error is " + errors[k] + ". Use another device.");
        }
        String result = passed ? "passed" : present ? "failed" : "not run";
        rows.add(Table.row(device.toString(), kernels[k].toString(), errors[k], tolerance, result));
      }
    }
    return new Table(
        "checks",
        "Kernels against their plain definitions",
        List.of("device", "kernel", "error", "tolerance", "result"),
        rows);
  }
}
