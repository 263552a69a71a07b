package io.loadcast.compute.cuda;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nd4j.linalg.factory.Nd4jBackend;

class CpuBackendOnlyTest {
  private static final String CPU = "org.nd4j.linalg.cpu.nativecpu.CpuBackend";

  @Test
  void cudaIsHiddenWhereOneJarHasMergedBothBackEnds(@TempDir Path folder) throws IOException {
    Path list = folder.resolve("META-INF/services/" + Nd4jBackend.class.getName());
    Files.createDirectories(list.getParent());
    Files.writeString(list, "org.nd4j.linalg.jcublas.JCublasBackend\n" + CPU + "\n");
    try (URLClassLoader merged =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      // The default build lacks CUDA's class, so a search that sees its name fails.
      if (!CudaProbe.built()) {
        assertThrows(ServiceConfigurationError.class, () -> backends(merged));
      }
      assertEquals(List.of(CPU), backends(new CpuBackendOnly(merged)));
    }
  }

  private static List<String> backends(ClassLoader loader) {
    return ServiceLoader.load(Nd4jBackend.class, loader).stream()
        .map(provider -> provider.type().getName())
        .toList();
  }
}
