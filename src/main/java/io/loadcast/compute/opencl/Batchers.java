package io.loadcast.compute.opencl;

import io.loadcast.compute.gpu.GpuLeases;
import io.loadcast.core.Internal;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import org.jocl.CL;
import org.jspecify.annotations.Nullable;

/** The devices in use, which are all alike. Each is opened when work first comes to it. */
@Internal
public final class Batchers {
  private static @Nullable Batchers started;

  final GpuLeases leases;
  private final IntFunction<CommandQueue> opener;
  private final Map<Integer, Batcher> opened = new ConcurrentHashMap<>();
  private final String name;
  private final long mostWords;

  Batchers(String name, int count, long largestBuffer, IntFunction<CommandQueue> opener) {
    this.name = name;
    // Kernels address a buffer's words by an int.
    this.mostWords = Math.min(Integer.MAX_VALUE, largestBuffer / Float.BYTES);
    this.leases = new GpuLeases(count);
    this.opener = opener;
  }

  static Batchers of(List<OpenClDevice> devices) {
    OpenClDevice first = devices.get(0);
    return new Batchers(
        first.name(),
        devices.size(),
        Platforms.number(Platforms.id(first), CL.CL_DEVICE_MAX_MEM_ALLOC_SIZE),
        gpu -> new CommandQueue(devices.get(gpu), Kernel.source()));
  }

  /** Loads the driver in this JVM, for devices that {@link OpenClProbe} has found to work. */
  public static synchronized Batchers start() {
    if (started == null) {
      started = of(OpenClProbe.status().devices());
    }
    return started;
  }

  Batcher of(int gpu) {
    return opened.computeIfAbsent(gpu, key -> new Batcher(opener.apply(key)));
  }

  String name() {
    return name;
  }

  /** The most words of four bytes in one buffer. */
  long mostWords() {
    return mostWords;
  }
}
