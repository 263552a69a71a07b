package io.loadcast.compute.cuda;

import io.loadcast.core.Internal;
import java.io.IOException;
import java.net.URL;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import org.nd4j.common.config.ND4JClassLoading;

/**
 * Hides the CUDA back end from ND4J's search. ND4J otherwise takes its choice from environment
 * variables, which a running JVM cannot set.
 */
@Internal
public final class CpuBackendOnly extends ClassLoader {
  private static final String BACKENDS = "META-INF/services/org.nd4j.linalg.factory.Nd4jBackend";

  private CpuBackendOnly(ClassLoader parent) {
    super(parent);
  }

  /** Takes effect for the whole JVM, if ND4J has not started yet. */
  public static void install() {
    ND4JClassLoading.setNd4jClassloader(new CpuBackendOnly(ND4JClassLoading.getNd4jClassloader()));
  }

  @Override
  public Enumeration<URL> getResources(String name) throws IOException {
    List<URL> found = Collections.list(super.getResources(name));
    if (name.equals(BACKENDS)) {
      found.removeIf(url -> url.toString().matches(".*nd4j-cuda[^/]*!/.*"));
    }
    return Collections.enumeration(found);
  }
}
