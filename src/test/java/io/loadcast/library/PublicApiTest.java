package io.loadcast.library;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.loadcast.cli.CommandSurface;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Holds the product to the promises in config/public-api.txt. */
class PublicApiTest {
  private static final Path LISTING = Path.of("config/public-api.txt");
  private static final String SPARK = "io.loadcast.spark.SparkForecaster";
  private static final String REWRITE = "mvn test -Dquick -Dtest=PublicApiTest -Drecord";
  private static final List<Class<?>> TYPES = JavaSurface.allTypes();
  private static final List<String> JAVA =
      TYPES.stream()
          .filter(JavaSurface::isApi)
          .flatMap(type -> JavaSurface.lines(type).stream())
          .toList();

  @Test
  void theListingIsWhatThereIs() throws IOException {
    List<String> now = new ArrayList<>();
    now.add("# What Loadcast promises to keep. Rewrite it with: " + REWRITE);
    now.addAll(JAVA);
    now.addAll(CommandSurface.lines());
    now.addAll(sparkLines());
    if (Boolean.getBoolean("record")) {
      Files.writeString(LISTING, String.join("\n", now) + "\n");
    }
    List<String> promised = Files.readAllLines(LISTING);
    assertEquals(List.of(), without(promised, now), "These promises are broken. Restore them");
    assertEquals(
        List.of(),
        without(now, promised),
        "These would be new promises. Hide them, mark them @Internal, or run " + REWRITE);
  }

  /** A build without Spark cannot check its promises, so there they stand as they are listed. */
  private static List<String> sparkLines() throws IOException {
    try {
      Class.forName("org.apache.spark.sql.Dataset", false, PublicApiTest.class.getClassLoader());
      return JavaSurface.lines(Class.forName(SPARK));
    } catch (ClassNotFoundException e) {
      return Files.readAllLines(LISTING).stream().filter(line -> line.startsWith(SPARK)).toList();
    }
  }

  @Test
  void noPromiseNeedsAnInternalType() {
    Set<String> hidden =
        TYPES.stream()
            .filter(type -> !JavaSurface.isApi(type))
            .map(type -> type.getName().replace('$', '.'))
            .collect(Collectors.toSet());
    assertEquals(
        List.of(),
        JAVA.stream()
            .filter(line -> Arrays.stream(line.split("[^\\w.]+")).anyMatch(hidden::contains))
            .toList());
  }

  private static List<String> without(List<String> lines, List<String> others) {
    return lines.stream().filter(line -> !others.contains(line)).toList();
  }
}
