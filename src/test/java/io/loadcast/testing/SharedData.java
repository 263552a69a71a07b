package io.loadcast.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** Third-party data that cannot be committed. LOAD_DATA names its folder. */
public final class SharedData {
  private SharedData() {}

  /** A file of that data. The calling test is skipped where it is absent. */
  public static Path file(String name) {
    Path path = Path.of(System.getenv().getOrDefault("LOAD_DATA", "../shared/data"), name);
    assumeTrue(Files.exists(path), path + " is absent");
    return path;
  }
}
