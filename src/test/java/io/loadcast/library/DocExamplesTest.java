package io.loadcast.library;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.loadcast.testing.ChildJvm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Compiles and runs the Java examples of the README and the docs, against the public API alone.
 *
 * <p>A page's {@code java} blocks are the statements of one method, in order. They run in a folder
 * with the sample data, the trained models and {@code demand.csv}. {@code java no-run} is skipped.
 */
class DocExamplesTest {
  private static final Pattern BLOCK = Pattern.compile("(?ms)^```java\n(.*?)^```$");
  private static final Pattern IMPORT = Pattern.compile("(?m)^import .*;$");
  private static final int DEMAND_HOURS = 6 * 7 * 24;

  private static final List<String> OTHERS =
      List.of(
          "java.nio.file.*",
          "java.time.*",
          "java.util.*",
          "java.util.concurrent.*",
          "java.util.function.*",
          "java.util.stream.*",
          "org.deeplearning4j.nn.conf.*",
          "org.deeplearning4j.nn.conf.layers.*",
          "org.deeplearning4j.nn.graph.ComputationGraph",
          "org.deeplearning4j.nn.multilayer.MultiLayerNetwork",
          "org.deeplearning4j.util.ModelSerializer",
          "org.nd4j.linalg.activations.Activation",
          "org.nd4j.linalg.api.buffer.DataType",
          "org.nd4j.linalg.api.ndarray.INDArray",
          "org.nd4j.linalg.dataset.DataSet",
          "org.nd4j.linalg.factory.Nd4j",
          "org.nd4j.linalg.lossfunctions.LossFunctions.LossFunction");

  @TempDir Path folder;

  @Test
  void everyExampleCompilesAndRuns() throws Exception {
    String program = program();
    assertTrue(program.contains("ModelZip.write("), "The library's page was not found");
    Files.writeString(folder.resolve("Examples.java"), program);
    for (String samples : List.of("datasets", "models")) {
      if (Files.exists(Path.of(samples))) {
        PathUtils.copyDirectory(Path.of(samples).toAbsolutePath(), folder.resolve(samples));
      }
    }
    List<String> hours = Files.readAllLines(Path.of("datasets/synthetic-hourly.csv"));
    Files.write(folder.resolve("demand.csv"), hours.subList(0, 1 + DEMAND_HOURS));

    ProcessBuilder java =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "--add-modules=jdk.incubator.vector",
            "-cp",
            System.getProperty("java.class.path"),
            "Examples.java");
    ChildJvm.Ended ended = ChildJvm.run(java.directory(folder.toFile()));
    assertEquals(0, ended.status(), ended.err());
  }

  /** One class for all pages, since starting Java and ND4J costs more than the examples do. */
  private static String program() throws IOException {
    StringBuilder imports = new StringBuilder();
    Stream.concat(
            OTHERS.stream(),
            JavaSurface.allTypes().stream()
                .filter(type -> !type.getName().contains("$") && JavaSurface.isApi(type))
                .map(Class::getName))
        .forEach(name -> imports.append("import ").append(name).append(";\n"));
    StringBuilder methods = new StringBuilder();
    StringBuilder calls = new StringBuilder();
    for (Path page : pages()) {
      String code =
          BLOCK
              .matcher(Files.readString(page))
              .results()
              .map(block -> block.group(1))
              .collect(Collectors.joining());
      Matcher own = IMPORT.matcher(code);
      own.results().forEach(line -> imports.append(line.group()).append('\n'));
      String name = page.toString().replaceAll("\\W", "_");
      methods.append(
          "static void %s() throws Exception {\n%s}\n".formatted(name, own.replaceAll("")));
      calls.append(name).append("();\n");
    }
    return "%sclass Examples {\n%spublic static void main(String[] args) throws Exception {\n%s}}\n"
        .formatted(imports, methods, calls);
  }

  private static List<Path> pages() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("docs"))) {
      return Stream.concat(Stream.of(Path.of("README.md")), files.sorted())
          .filter(file -> file.toString().endsWith(".md"))
          .toList();
    }
  }
}
