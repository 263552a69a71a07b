package io.loadcast.compute;

import io.loadcast.core.InputException;
import io.loadcast.text.Names;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Where the kernels run. */
public enum Device {
  /** For a large job, CUDA where it works, or else a GPU through OpenCL; otherwise the CPU. */
  AUTO,
  /** The tuned CPU kernels. */
  CPU,
  /** The portable kernels on ND4J's CUDA back end. */
  CUDA,
  /** The portable kernels on ND4J's CPU back end: the code that CUDA runs, without a GPU. */
  CPU_PORTABLE,
  /** Kernels of our own on an OpenCL driver, for the GPUs that ND4J cannot use. */
  OPENCL;

  /** The device that the command line calls {@code name}, such as {@code cpu-portable}. */
  public static Device named(String name) {
    List<String> names = Arrays.stream(values()).map(Device::toString).toList();
    int found = names.indexOf(name.strip().toLowerCase(Locale.ROOT));
    if (found < 0) {
      throw new InputException("There is no device '" + name + "'. " + Names.choices(name, names));
    }
    return values()[found];
  }

  /** The name on the command line. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
