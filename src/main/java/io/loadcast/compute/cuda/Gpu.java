package io.loadcast.compute.cuda;

import io.loadcast.core.Internal;

/**
 * A GPU as the driver describes it.
 *
 * @param major the compute capability before the point
 * @param minor the compute capability after the point
 * @param bytes all of its memory
 */
@Internal
public record Gpu(int index, String name, int major, int minor, long bytes) {
  /**
   * Whether ND4J can run on it. It holds machine code for 3.7 to 8.6 and no PTX, and machine code
   * also runs on the later minor versions of its own major one.
   */
  boolean supported() {
    return major == 3 ? minor >= 7 : major >= 5 && major <= 8;
  }

  public String capability() {
    return major + "." + minor;
  }
}
