package io.loadcast.docs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.loadcast.cli.Cli;
import io.loadcast.report.Browser;
import io.loadcast.testing.ChildJvm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/**
 * Holds the manual to the program. A block fenced as {@code sh} is run, and one fenced as {@code sh
 * no-run} has its options checked. A block fenced as {@code text output}, or {@code text output 6}
 * for six lines, shows what the block before it prints.
 *
 * <p>{@code -Dmanual.refresh=true} rewrites those outputs and the README's picture, and {@code
 * -Dmanual.page=REGEX} runs only the pages with that in their names.
 */
class ManualTest {
  private static final Path ROOT = Path.of("").toAbsolutePath();
  private static final boolean REFRESH = Boolean.getBoolean("manual.refresh");
  private static final Pattern FIGURE =
      Pattern.compile("(?<![\\w:+.-])-?\\d+(,\\d{3})*(\\.\\d+)?(?![\\w:-])");
  private static final Pattern OPTION = Pattern.compile("(?<= )--[a-z][a-z-]*");

  @TestFactory
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "The manual's commands are for a POSIX shell")
  Stream<DynamicTest> commandsRun(@TempDir Path stage, @TempDir Path results) throws Exception {
    List<String> pages =
        Manual.pages(ROOT).stream()
            .map(Path::toString)
            .filter(Pattern.compile(System.getProperty("manual.page", "")).asPredicate())
            .toList();
    Object[] arguments = Stream.concat(Stream.of(ROOT, results), pages.stream()).toArray();
    // Vector code needs the optimising compiler, which a child otherwise goes without.
    List<String> options =
        List.of(
            "--add-modules=jdk.incubator.vector",
            "-XX:TieredStopAtLevel=4",
            "@" + ROOT.resolve("src/dist/libexec/jvm.options"));
    ChildJvm.Ended ended =
        ChildJvm.run(ChildJvm.of(options, Rehearsal.class, arguments).directory(stage.toFile()));
    assertEquals(0, ended.status(), ended.err());
    return Stream.concat(
        pages.stream().map(page -> dynamicTest(page, () -> review(page, results))),
        REFRESH ? Stream.of(dynamicTest("picture", () -> redraw(results))) : Stream.empty());
  }

  private static void review(String page, Path results) throws IOException {
    String text = Manual.text(ROOT.resolve(page));
    StringBuilder fresh = new StringBuilder(text);
    for (Manual.Block block : Manual.blocks(text).stream().filter(Manual.Block::runs).toList()) {
      String place = page + ", line " + block.line() + ": ";
      Path failure = Rehearsal.result(results, page, block, true);
      assertFalse(
          Files.exists(failure), place + (Files.exists(failure) ? Files.readString(failure) : ""));
      if (block.shownFrom() >= 0) {
        String printed =
            block.excerpt(Files.readString(Rehearsal.result(results, page, block, false)));
        int moved = fresh.length() - text.length();
        fresh.replace(block.shownFrom() + moved, block.shownTo() + moved, printed);
        if (!REFRESH) {
          assertAlike(
              text.substring(block.shownFrom(), block.shownTo()),
              printed,
              place + "run with -Dmanual.refresh=true");
        }
      }
    }
    if (REFRESH && !text.contentEquals(fresh)) {
      Files.writeString(ROOT.resolve(page), fresh);
    }
  }

  /**
   * The words and the times must be the same. Training differs a little between processors, so a
   * figure may be off by a tenth of itself, or by a hundredth of the largest in its line.
   */
  private static void assertAlike(String shown, String printed, String advice) {
    List<String> then = shown.lines().toList();
    List<String> now = printed.lines().toList();
    assertEquals(then.size(), now.size(), advice);
    for (int line = 0; line < then.size(); line++) {
      assertEquals(words(then.get(line)), words(now.get(line)), advice);
      double[] before = figures(then.get(line));
      double[] after = figures(now.get(line));
      double largest = Arrays.stream(before).map(Math::abs).max().orElse(0);
      for (int k = 0; k < before.length; k++) {
        assertEquals(
            before[k], after[k], Math.max(Math.abs(before[k]) / 10, largest / 100), advice);
      }
    }
  }

  private static String words(String line) {
    return FIGURE.matcher(line).replaceAll("#").replaceAll("\\s+", " ").strip();
  }

  private static double[] figures(String line) {
    return FIGURE
        .matcher(line)
        .results()
        .mapToDouble(figure -> Double.parseDouble(figure.group().replace(",", "")))
        .toArray();
  }

  @Test
  void commandsThatAreNotRunHaveRealOptions() throws IOException {
    List<String> unknown = new ArrayList<>();
    for (Path page : Manual.pages(ROOT)) {
      Manual.blocks(Manual.text(page)).stream()
          .filter(block -> !block.runs())
          .flatMap(block -> block.commands().stream())
          .flatMap(command -> Manual.arguments(command.split("[|;#]", 2)[0]).stream())
          .filter(arguments -> arguments.matches("[a-z]+ .*"))
          .forEach(
              arguments -> {
                Set<String> known = options(Cli.run(arguments.split(" ", 2)[0], "--help").out());
                options(arguments).stream()
                    .filter(option -> !known.contains(option))
                    .forEach(option -> unknown.add(page + ": " + option + " in " + arguments));
              });
    }
    assertEquals(List.of(), unknown);
  }

  private static Set<String> options(String text) {
    return OPTION.matcher(text).results().map(MatchResult::group).collect(Collectors.toSet());
  }

  private static void redraw(Path folder) throws IOException {
    Path report = folder.resolve("forecast.html");
    Cli.ok("forecast", "datasets/synthetic-hourly.csv", "--report", report);
    try (Browser browser = Browser.start(folder.resolve("profile"))) {
      browser.screen(1000, false);
      browser.open(report);
      browser.ask(
          "document.styleSheets[0].insertRule('.summary, .facts, .figures { display: none !important }')");
      browser.ask("document.querySelector('.plot').style.height = '270px'");
      browser.settle();
      assertEquals(List.of(), browser.complaints());
      double height =
          browser
              .ask(
                  "document.querySelector('.card:has(figure)').getBoundingClientRect().bottom + 14")
              .asDouble();
      Files.write(
          Files.createDirectories(Path.of("docs", "images")).resolve("forecast.png"),
          browser.picture(height, 1.5));
    }
  }
}
