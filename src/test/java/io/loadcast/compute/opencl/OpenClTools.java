package io.loadcast.compute.opencl;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

/** What the OpenCL tests need of the machine. They skip without it, unless CI demands it. */
public final class OpenClTools {
  private OpenClTools() {}

  /** Skips a test unless some driver works. */
  public static void needDriver() {
    need(OpenClProbe.status().ready(), "No OpenCL, as " + OpenClProbe.status().reason());
  }

  static void need(boolean present, String absence) {
    if (System.getenv("LOADCAST_REQUIRE_OPENCL") != null) {
      assertTrue(present, absence);
    }
    assumeTrue(present, absence);
  }

  /** The first device, behind a queue of the test's own. */
  static Batchers on(CommandQueue queue) {
    return new Batchers("the test's device", 1, 1 << 28, gpu -> queue);
  }
}
