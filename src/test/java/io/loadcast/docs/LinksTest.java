package io.loadcast.docs;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Follows the manual's links, and the sources' references to its pages. */
class LinksTest {
  private static final Path ROOT = Path.of("").toAbsolutePath();
  private static final Path INDEX = Path.of("docs", "README.md");
  private static final Pattern CODE_BLOCK = Pattern.compile("(?ms)^```.*?^```$");
  private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)]+)\\)");
  private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.*)$");
  private static final Pattern PAGE = Pattern.compile("\\b(docs/[\\w/-]+\\.(?:md|py))");

  @Test
  void everyLinkReachesItsFileAndHeading() throws IOException {
    List<String> broken = new ArrayList<>();
    for (Path page : Manual.pages(ROOT)) {
      for (String link : found(LINK, prose(page))) {
        String[] parts = link.split("#", 2);
        Path file = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]);
        if (!Files.exists(file) || (parts.length > 1 && !anchors(file).contains(parts[1]))) {
          broken.add(page + ": " + link);
        }
      }
    }
    assertEquals(List.of(), broken);
  }

  @Test
  void theIndexListsEveryPage() throws IOException {
    List<Path> listed =
        found(LINK, prose(INDEX)).stream()
            .map(l -> l.split("#", 2)[0])
            .map(INDEX::resolveSibling)
            .toList();
    assertEquals(
        List.of(INDEX),
        Manual.pages(ROOT).stream()
            .filter(p -> p.startsWith("docs") && !listed.contains(p))
            .toList());
  }

  @Test
  void theSourcesNameOnlyPagesThatExist() throws IOException {
    List<String> missing = new ArrayList<>();
    for (String place : List.of("src", "benchmarks", "config", "loadcast", "pom.xml")) {
      try (Stream<Path> files = Files.walk(Path.of(place))) {
        for (Path file :
            files.filter(f -> Files.isRegularFile(f) && !f.toString().endsWith(".pyc")).toList()) {
          found(PAGE, Files.readString(file, StandardCharsets.ISO_8859_1)).stream()
              .filter(page -> !Files.exists(Path.of(page)))
              .forEach(page -> missing.add(file + ": " + page));
        }
      }
    }
    assertEquals(List.of(), missing);
  }

  /** As GitHub makes them from the headings. */
  private static List<String> anchors(Path page) throws IOException {
    return found(HEADING, prose(page)).stream()
        .map(title -> title.toLowerCase(Locale.ROOT).replaceAll("[^\\w -]", "").replace(' ', '-'))
        .toList();
  }

  private static String prose(Path page) throws IOException {
    return CODE_BLOCK.matcher(Manual.text(page)).replaceAll("");
  }

  private static List<String> found(Pattern pattern, String text) {
    return pattern.matcher(text).results().map(match -> match.group(1)).toList();
  }
}
