package io.loadcast.bench;

import java.util.Map;
import java.util.NavigableMap;
import org.jspecify.annotations.Nullable;

/**
 * How a device compares with the tuned CPU kernels on one workload.
 *
 * @param paysFrom the least size from which it was faster at every size that was timed, if any
 * @param speedUp the CPU's time over its own at the largest size
 */
record BreakEven(@Nullable Integer paysFrom, double speedUp) {
  /** From the timings by size, which are the same sizes for both. */
  static BreakEven of(NavigableMap<Integer, Timing> cpu, NavigableMap<Integer, Timing> device) {
    Integer paysFrom = null;
    for (Map.Entry<Integer, Timing> own : device.descendingMap().entrySet()) {
      if (!(own.getValue().seconds() < cpu.getOrDefault(own.getKey(), Timing.NOT_RUN).seconds())) {
        break;
      }
      paysFrom = own.getKey();
    }
    return new BreakEven(
        paysFrom, cpu.lastEntry().getValue().seconds() / device.lastEntry().getValue().seconds());
  }
}
