package io.loadcast.compute;

/** Whether the Vector API may be used. */
final class Simd {
  private static final boolean AVAILABLE =
      ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent();

  private Simd() {}

  static boolean available() {
    return AVAILABLE;
  }
}
