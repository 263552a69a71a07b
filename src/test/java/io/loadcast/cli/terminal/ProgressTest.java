package io.loadcast.cli.terminal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.loadcast.cli.terminal.Progress.Verbosity;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ProgressTest {
  private static final Terminal SCREEN = new Terminal(true, false, false, 41);

  private final StringWriter err = new StringWriter();
  private long now;

  private Progress progress(Terminal terminal, Verbosity verbosity) {
    return new Progress(new PrintWriter(err), terminal, verbosity, () -> now);
  }

  private void tick(Progress progress, long millis, String activity, long done) {
    now = millis;
    progress.progress(activity, done, 10);
  }

  /** What is left on the screen once each carriage return has had its effect. */
  private List<String> screen() {
    List<String> lines = new ArrayList<>();
    for (String written : err.toString().split("\n", -1)) {
      StringBuilder line = new StringBuilder();
      for (String pass : written.split("\r", -1)) {
        line.replace(0, pass.length(), pass);
      }
      lines.add(line.toString().stripTrailing());
    }
    return lines;
  }

  @Test
  void showsTheTimeLeftAndLeavesNoTrace() {
    Progress progress = progress(SCREEN, Verbosity.NORMAL);
    tick(progress, 0, "Fit", 0);
    tick(progress, 65_000, "Fit", 5);
    assertEquals(List.of("Fit #######------- 5/10, 1 min 05 s left"), screen());
    progress.notice("Note.");
    tick(progress, 70_000, "Fit", 6);
    tick(progress, 80_000, "Fit", 10);
    assertEquals(List.of("Note.", ""), screen());
  }

  @Test
  void breaksANoticeBetweenWordsButNotWithinAPath() {
    Progress progress = progress(SCREEN, Verbosity.NORMAL);
    String path = "Wrote " + "/folder".repeat(8);
    progress.notice("The history is too short to calibrate bands.");
    progress.notice(path);
    assertEquals(List.of("The history is too short to calibrate", "bands.", path, ""), screen());
  }

  @Test
  void shortWorkShowsNoBar() {
    Progress progress = progress(SCREEN, Verbosity.NORMAL);
    tick(progress, 0, "Fit", 0);
    tick(progress, 300, "Fit", 9);
    assertEquals("", err.toString());
  }

  @Test
  void theOuterOfTwoActivitiesLeadsUntilItFallsSilent() {
    Progress progress = progress(SCREEN, Verbosity.NORMAL);
    tick(progress, 0, "Series", 0);
    tick(progress, 1000, "Series", 1);
    tick(progress, 1500, "Fit", 3);
    assertTrue(screen().get(0).startsWith("Series"));
    tick(progress, 60_000, "Fit", 4);
    assertTrue(screen().get(0).startsWith("Fit"));
  }

  @Test
  void aPipeGetsEachNoticeOnceAndNoBar() {
    Progress progress = progress(Terminal.PLAIN, Verbosity.NORMAL);
    progress.notice("Note.");
    progress.notice("Note.");
    progress.detail("Detail.");
    tick(progress, 5000, "Fit", 5);
    assertEquals("Note." + System.lineSeparator(), err.toString());
  }

  @Test
  void quietShowsOnlyFailures() {
    Progress progress = progress(SCREEN, Verbosity.QUIET);
    progress.notice("Note.");
    tick(progress, 5000, "Fit", 5);
    progress.error("Failed.");
    assertEquals(List.of("Failed.", ""), screen());
  }

  @Test
  void staysAwayOnceClosed() {
    Progress progress = progress(SCREEN, Verbosity.NORMAL);
    tick(progress, 1000, "Fit", 1);
    progress.close();
    tick(progress, 2000, "Fit", 2);
    assertEquals(List.of(""), screen());
  }
}
