package io.loadcast.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.loadcast.cli.Cli;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Small synthetic files of each awkward kind, from this package's resources. A case is a title
 * ({@code ##}), options ({@code $}), the file's lines, and then the rows that {@code clean} gives
 * ({@code =}) with words of a notice ({@code ~}), or words of its refusal ({@code !}).
 */
class SmallFilesTest {
  private static final Pattern MARKED = Pattern.compile("(##|[$=~!]) .*");
  private static final Pattern ARGUMENT = Pattern.compile("\"([^\"]*)\"|(\\S+)");

  record Case(List<String> lines) {
    List<String> marked(String mark) {
      return lines.stream()
          .filter(line -> line.startsWith(mark + " "))
          .map(line -> line.substring(2))
          .toList();
    }

    String file() {
      return lines.stream()
          .filter(line -> !MARKED.matcher(line).matches())
          .collect(Collectors.joining("\n"));
    }

    @Override
    public String toString() {
      return lines.get(0).substring(3);
    }
  }

  static List<String> arguments(String line) {
    return ARGUMENT
        .matcher(line)
        .results()
        .map(word -> word.group(word.group(1) == null ? 2 : 1))
        .toList();
  }

  static List<Case> cases() throws IOException {
    List<Case> cases = new ArrayList<>();
    for (String name :
        List.of("tables.txt", "times.txt", "columns.txt", "meters.txt", "markup.txt")) {
      try (InputStream in = SmallFilesTest.class.getResourceAsStream(name)) {
        for (String text : new String(in.readAllBytes(), UTF_8).split("\\R\\R(?=## )")) {
          cases.add(new Case(text.lines().toList()));
        }
      }
    }
    return cases;
  }

  @ParameterizedTest
  @MethodSource("cases")
  void isReadOrRefused(Case example, @TempDir Path folder) throws IOException {
    List<Object> args =
        new ArrayList<>(
            List.of("clean", Files.writeString(folder.resolve("in.csv"), example.file())));
    args.addAll(arguments(String.join(" ", example.marked("$"))));
    Cli run = Cli.run(args.toArray());
    String about = example + ": " + run.err();
    assertEquals(example.marked("!").isEmpty() ? 0 : 2, run.status(), about);
    assertEquals(example.marked("="), run.out().lines().skip(1).toList(), about);
    Stream.concat(example.marked("!").stream(), example.marked("~").stream())
        .forEach(words -> assertTrue(run.err().contains(words), about));
  }
}
