package io.loadcast.cli;

import io.loadcast.compute.jvm.VectorApi;
import java.util.Set;

/** The launchers' way into {@link Main}. It sets up the JVM, which the library may not do. */
final class Start {
  private static final Set<String> NO_WORK = Set.of("--help", "-h", "--version", "-V");

  private Start() {}

  public static void main(String[] args) {
    if (args.length > 0 && !NO_WORK.contains(args[args.length - 1])) {
      loadVectorApi();
    }
    Main.main(args);
  }

  /**
   * Loads the Vector API as the JDK loads its own optional modules. Asking for it with {@code
   * --add-modules} gives the same code, but prints a warning that nothing can turn off.
   */
  static void loadVectorApi() {
    if (VectorApi.isLoaded() || Boolean.getBoolean("loadcast.scalar")) {
      return;
    }
    try {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, VectorApi.MODULE);
    } catch (ReflectiveOperationException absent) {
      // A trimmed runtime lacks it. The kernels then use their plain loops, and say so.
    }
  }
}
