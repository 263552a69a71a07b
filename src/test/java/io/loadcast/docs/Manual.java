package io.loadcast.docs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The pages of the manual, and the blocks of commands in them. */
final class Manual {
  /** A block of commands, and the block of their output if one follows at once. */
  private static final Pattern BLOCK =
      Pattern.compile(
          "(?ms)^```sh( no-run)?\\n(.*?)^```\\n(?:\\n```text output(?: (\\d+))?\\n(.*?)^```$)?");

  private static final Pattern LOADCAST = Pattern.compile("(?s)(?:\\./)?loadcast (.*)");

  private Manual() {}

  /**
   * A fenced block of commands.
   *
   * @param shownLines how many lines of the output the page shows
   * @param shownFrom where the output stands in the page's text, or -1
   */
  record Block(int line, boolean runs, String script, int shownLines, int shownFrom, int shownTo) {

    /** Each command on one line, without the comments between them. */
    List<String> commands() {
      return script
          .replace("\\\n", " ")
          .lines()
          .map(String::strip)
          .filter(l -> !l.isEmpty() && !l.startsWith("#"))
          .toList();
    }

    /** As much of what was printed as the page shows. */
    String excerpt(String printed) {
      List<String> lines = printed.lines().toList();
      return lines.stream().limit(shownLines).map(l -> l + "\n").collect(Collectors.joining())
          + (lines.size() > shownLines ? "...\n" : "");
    }
  }

  /** The README, and each page up to two folders below it. */
  static List<Path> pages(Path root) throws IOException {
    try (Stream<Path> files = Files.walk(root, 3)) {
      return files
          .map(root::relativize)
          .filter(file -> file.toString().endsWith(".md") && !file.startsWith("target"))
          .sorted()
          .toList();
    }
  }

  static String text(Path page) throws IOException {
    return Files.readString(page).replace("\r\n", "\n");
  }

  static List<Block> blocks(String text) {
    return BLOCK
        .matcher(text)
        .results()
        .map(
            found ->
                new Block(
                    (int) text.substring(0, found.start()).lines().count() + 1,
                    found.group(1) == null,
                    found.group(2),
                    found.group(3) == null ? Integer.MAX_VALUE : Integer.parseInt(found.group(3)),
                    found.start(4),
                    found.end(4)))
        .toList();
  }

  /** What follows the program's name, if a command is one of ours. */
  static Optional<String> arguments(String command) {
    Matcher ours = LOADCAST.matcher(command);
    return ours.matches() ? Optional.of(ours.group(1)) : Optional.empty();
  }
}
