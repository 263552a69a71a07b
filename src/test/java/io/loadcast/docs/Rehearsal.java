package io.loadcast.docs;

import io.loadcast.cli.Cli;
import io.loadcast.cli.Main;
import io.loadcast.testing.ChildJvm;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.io.file.PathUtils;

/**
 * Runs the manual's commands in the present folder, where each page starts with the samples and
 * nothing else. Plain commands run in this process, which keeps it warm; the rest go to a shell.
 *
 * <p>Its arguments are the project's folder, a folder for results, and the pages. It leaves what
 * each block printed in a file, or why it failed.
 */
final class Rehearsal {
  private static final Path HERE = Path.of("").toAbsolutePath();
  private static final Pattern NEEDS_A_SHELL = Pattern.compile("[|<>;&$`]");

  private Rehearsal() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    Path root = Path.of(args[0]);
    for (String page : List.of(args).subList(2, args.length)) {
      furnish(root);
      for (Manual.Block block : Manual.blocks(Manual.text(root.resolve(page)))) {
        if (block.runs()) {
          ChildJvm.Ended ended = run(block);
          boolean failed = ended.status() != 0;
          Files.writeString(
              result(Path.of(args[1]), page, block, failed), failed ? ended.err() : ended.out());
        }
      }
    }
    PathUtils.cleanDirectory(HERE);
    System.exit(0);
  }

  static Path result(Path results, String page, Manual.Block block, boolean failed) {
    return results.resolve(
        page.replaceAll("\\W", "-") + block.line() + (failed ? ".failed" : ".out"));
  }

  private static void furnish(Path root) throws IOException {
    PathUtils.cleanDirectory(HERE);
    for (String folder : List.of("datasets", "models")) {
      if (Files.exists(root.resolve(folder))) {
        PathUtils.copyDirectory(root.resolve(folder), HERE.resolve(folder));
      }
    }
    List.of("src", "benchmarks").forEach(folder -> link(root.resolve(folder)));
    String java =
        ChildJvm.of(List.of("--add-modules=jdk.incubator.vector"), Main.class).command().stream()
            .map(word -> "'" + word.replace("'", "'\\''") + "'")
            .collect(Collectors.joining(" "));
    Files.writeString(HERE.resolve("loadcast"), "#!/bin/sh\nexec " + java + " \"$@\"\n")
        .toFile()
        .setExecutable(true);
  }

  private static void link(Path folder) {
    try {
      Files.createSymbolicLink(HERE.resolve(folder.getFileName()), folder);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static ChildJvm.Ended run(Manual.Block block) throws IOException, InterruptedException {
    List<String> commands = block.commands();
    if (!commands.stream()
        .allMatch(c -> Manual.arguments(c).isPresent() && !NEEDS_A_SHELL.matcher(c).find())) {
      return shell(block.script());
    }
    StringBuilder out = new StringBuilder();
    for (String command : commands) {
      String words = shell("printf '%s\\n' " + Manual.arguments(command).orElseThrow()).out();
      Cli run = Cli.run(words.lines().toArray());
      if (run.status() != 0) {
        return new ChildJvm.Ended(run.status(), "", command + "\n" + run.err());
      }
      out.append(run.out());
    }
    return new ChildJvm.Ended(0, out.toString(), "");
  }

  private static ChildJvm.Ended shell(String script) throws IOException, InterruptedException {
    ProcessBuilder shell = new ProcessBuilder("sh", "-ec", script);
    shell
        .environment()
        .merge("PATH", HERE.toString(), (path, here) -> here + File.pathSeparator + path);
    return ChildJvm.run(shell.redirectInput(new File("/dev/null")));
  }
}
