package io.loadcast.compute.jvm;

import io.loadcast.core.Internal;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Runs a class's {@code main} in another JVM, for work that may crash or hang in native code, or
 * that needs another ND4J back end than this JVM has.
 *
 * <p>The child's first argument is a file for its answers, since native libraries write what they
 * like to its standard streams.
 */
@Internal
public final class ChildJvm {
  /** Options that shape the work. Agents, ports and archives belong to this process alone. */
  private static final Pattern INHERITED =
      Pattern.compile(
          "--enable-native-access.*|-Xmx.*|-Djava\\.library\\.path=.*"
              + "|-Dorg\\.(bytedeco|nd4j)\\..*|-XX:(UseAVX|MaxVectorSize|MaxRAMPercentage)=.*");

  private ChildJvm() {}

  /**
   * What a child said, and how it ended.
   *
   * @param answers each answer's fields, in the order given
   * @param late whether it was stopped at the time limit
   * @param status its exit status
   */
  public record Outcome(List<List<String>> answers, boolean late, int status) {
    /** Why it gave no last answer, as a clause. */
    public String silence(Duration limit) {
      return late
          ? "it did not end within " + limit.toSeconds() + " s"
          : "it crashed with status " + status;
    }
  }

  /**
   * Runs the class on this JVM's class path, with some more options and variables, and waits for it
   * no longer than the limit.
   */
  public static Outcome run(
      Class<?> main,
      List<String> options,
      List<String> arguments,
      Map<String, String> variables,
      Duration limit) {
    try {
      Path folder = Files.createTempDirectory("loadcast");
      try {
        return run(main, options, arguments, variables, limit, folder);
      } finally {
        try (Stream<Path> files = Files.list(folder)) {
          files.forEach(file -> file.toFile().delete());
        }
        folder.toFile().delete();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Outcome run(
      Class<?> main,
      List<String> options,
      List<String> arguments,
      Map<String, String> variables,
      Duration limit,
      Path folder)
      throws IOException {
    Path answers = Files.createFile(folder.resolve("answers"));
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(INHERITED.asMatchPredicate())
        .forEach(command::add);
    command.addAll(options);
    command.add("-XX:ErrorFile=" + folder.resolve("crash"));
    command.add("-XX:-CreateCoredumpOnCrash");
    command.add(main.getName());
    command.add(answers.toString());
    command.addAll(arguments);
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD);
    builder.environment().putAll(variables);
    builder.environment().put("CLASSPATH", classPath(main));
    Process child = builder.start();
    Thread reaper = new Thread(child::destroyForcibly);
    Runtime.getRuntime().addShutdownHook(reaper);
    try {
      boolean ended = child.waitFor(limit.toMillis(), TimeUnit.MILLISECONDS);
      List<List<String>> said =
          new String(Files.readAllBytes(answers), StandardCharsets.UTF_8)
              .lines()
              .map(line -> List.of(line.split("\t", -1)))
              .toList();
      return new Outcome(said, !ended, ended ? child.exitValue() : -1);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("Interrupted.");
    } finally {
      child.destroyForcibly();
      Runtime.getRuntime().removeShutdownHook(reaper);
    }
  }

  /** Containers such as Spark add an application's jars in loaders of their own. */
  private static String classPath(Class<?> main) throws IOException {
    Set<String> entries = new LinkedHashSet<>(List.of(System.getProperty("java.class.path")));
    for (ClassLoader at = main.getClassLoader(); at != null; at = at.getParent()) {
      for (URL url : at instanceof URLClassLoader loader ? loader.getURLs() : new URL[0]) {
        try {
          if (url.getProtocol().equals("file")) {
            entries.add(Path.of(url.toURI()).toString());
          }
        } catch (URISyntaxException e) {
          throw new IOException(e);
        }
      }
    }
    return String.join(File.pathSeparator, entries);
  }

  /** In the child: takes answers, each of which is kept even if the process then dies. */
  public static Consumer<List<?>> answers(String[] arguments) {
    Path file = Path.of(arguments[0]);
    return fields -> {
      String line =
          fields.stream()
              .map(field -> String.valueOf(field).replaceAll("\\s+", " "))
              .collect(Collectors.joining("\t", "", "\n"));
      try {
        Files.writeString(file, line, StandardOpenOption.APPEND);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    };
  }

  /** In the child: the arguments that it was given. */
  public static List<String> arguments(String[] arguments) {
    return Arrays.asList(arguments).subList(1, arguments.length);
  }
}
