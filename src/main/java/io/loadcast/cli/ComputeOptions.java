package io.loadcast.cli;

import io.loadcast.compute.Compute;
import io.loadcast.compute.Device;
import io.loadcast.compute.dispatch.Devices;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The device and the threads that a command may use. */
final class ComputeOptions {
  @Option(
      names = "--device",
      paramLabel = "NAME",
      description = "auto (default), cpu, cuda, opencl or cpu-portable.")
  private @Nullable String device;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Default: every core. The results do not depend on it.")
  private int threads = Runtime.getRuntime().availableProcessors();

  /** The device, if one was named. */
  Optional<Device> asked() {
    return Optional.ofNullable(device).map(Device::named);
  }

  Compute resolve(Session session) {
    return device == null
        ? Devices.byDefault(threads, session)
        : Devices.select(Device.named(device), threads, session);
  }
}
