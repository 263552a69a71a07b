package io.loadcast.compute.algebra;

import com.sun.management.HotSpotDiagnosticMXBean;
import io.loadcast.compute.jvm.VectorApi;
import io.loadcast.core.Internal;
import java.lang.management.ManagementFactory;
import java.util.Set;
import jdk.incubator.vector.FloatVector;

/**
 * Whether the Vector API may be used. Without the optimising compiler, or without fused
 * multiply-add in the processor, it is emulated and far slower than plain loops.
 */
@Internal
public final class Simd {
  private static final boolean AVAILABLE =
      VectorApi.isLoaded()
          && !System.getProperty("java.vm.info", "").contains("emulated-client")
          && Processor.fuses();

  private Simd() {}

  public static boolean available() {
    return AVAILABLE;
  }

  /** The width of a vector, where they are {@link #available}. */
  public static int bits() {
    return Processor.bits();
  }

  /** Apart, so that it is loaded only where the module is. */
  private static final class Processor {
    static int bits() {
      return FloatVector.SPECIES_PREFERRED.vectorBitSize();
    }

    /** Only an x86 is in doubt: some virtual machines offer AVX2 and hide fused multiply-add. */
    static boolean fuses() {
      if (!Set.of("amd64", "x86_64").contains(System.getProperty("os.arch", ""))) {
        return true;
      }
      try {
        var options = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
        return options.getVMOption("UseFMA").getValue().equals("true");
      } catch (RuntimeException | LinkageError cannotAsk) {
        return bits() >= 256;
      }
    }
  }
}
