package io.loadcast.compute.jvm;

import io.loadcast.core.Internal;

/** The JDK's optional module for SIMD. */
@Internal
public final class VectorApi {
  public static final String MODULE = "jdk.incubator.vector";

  private VectorApi() {}

  /** Asks for a class, since the launchers load the module in a layer after the boot layer. */
  public static boolean isLoaded() {
    try {
      Class.forName(MODULE + ".VectorShape", false, VectorApi.class.getClassLoader());
      return true;
    } catch (ClassNotFoundException absent) {
      return false;
    }
  }
}
