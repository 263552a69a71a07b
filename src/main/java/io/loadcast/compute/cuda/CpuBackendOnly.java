package io.loadcast.compute.cuda;

import io.loadcast.core.Internal;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLConnection;
import java.net.URLStreamHandler;
import java.nio.charset.StandardCharsets;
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

  CpuBackendOnly(ClassLoader parent) {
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
      for (int i = 0; i < found.size(); i++) {
        found.set(i, withoutCuda(found.get(i)));
      }
    }
    return Collections.enumeration(found);
  }

  /**
   * By its lines and not by its jar's name, since one jar for Spark has both back ends in a file.
   */
  @SuppressWarnings("deprecation") // URL.of needs Java 20.
  private static URL withoutCuda(URL list) throws IOException {
    byte[] kept;
    try (InputStream in = list.openStream()) {
      kept =
          new String(in.readAllBytes(), StandardCharsets.UTF_8)
              .replaceAll("(?m)^.*\\.jcublas\\..*$", "")
              .getBytes(StandardCharsets.UTF_8);
    }
    URLStreamHandler handler =
        new URLStreamHandler() {
          @Override
          protected URLConnection openConnection(URL url) {
            return new URLConnection(url) {
              @Override
              public void connect() {}

              @Override
              public InputStream getInputStream() {
                return new ByteArrayInputStream(kept);
              }
            };
          }
        };
    return new URL("filtered", "", -1, list.toString(), handler);
  }
}
