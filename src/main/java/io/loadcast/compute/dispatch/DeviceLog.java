package io.loadcast.compute.dispatch;

import io.loadcast.compute.Device;
import io.loadcast.compute.parallel.Inherited;
import io.loadcast.core.Internal;
import io.loadcast.core.Listener;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * Where the kernels of some work really ran. It hears the thread that opened it and that thread's
 * parallel jobs, until it is closed. Logs nest, and an outer one hears all that an inner one does.
 */
@Internal
public final class DeviceLog implements AutoCloseable {
  private static final Inherited<DeviceLog> OPEN = new Inherited<>(DeviceLog.class);

  private final Optional<DeviceLog> outer = OPEN.get();
  private final Map<Device, String> hardware = new ConcurrentSkipListMap<>();
  private final Set<String> fallbacks = new ConcurrentSkipListSet<>();
  private final Inherited.Binding binding;

  private DeviceLog() {
    this.binding = OPEN.bind(this);
  }

  public static DeviceLog open() {
    return new DeviceLog();
  }

  static void ranOn(Device device, String name) {
    eachOpen(log -> log.hardware.put(device, name));
  }

  static void fellBack(String sentence) {
    eachOpen(log -> log.fallbacks.add(sentence));
  }

  private static void eachOpen(Consumer<DeviceLog> action) {
    for (Optional<DeviceLog> log = OPEN.get(); log.isPresent(); log = log.get().outer) {
      action.accept(log.get());
    }
  }

  /**
   * Such as {@code cpu}, or {@code cpu, opencl (NVIDIA H100)}. Work with no kernel ran on the CPU.
   */
  public String devices() {
    if (hardware.isEmpty()) {
      return Device.CPU.toString();
    }
    return hardware.entrySet().stream()
        .map(ran -> ran.getKey() + (ran.getValue().isEmpty() ? "" : " (" + ran.getValue() + ")"))
        .collect(Collectors.joining(", "));
  }

  /** Says why a GPU was passed over, and where the kernels ran unless that was all on the CPU. */
  public void tell(Listener listener) {
    fallbacks.forEach(listener::notice);
    if (hardware.containsKey(Device.CUDA) || hardware.containsKey(Device.OPENCL)) {
      listener.notice("The kernels ran on " + devices() + ".");
    }
  }

  @Override
  public void close() {
    binding.close();
  }
}
