package io.loadcast.cli;

import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Parameters;

/** The argument of every command that takes only files of load. */
final class DataFiles {
  @Parameters(
      arity = "1..*",
      paramLabel = "DATA",
      description = "Files of load, or - for standard input.")
  private List<Path> files;

  List<Path> paths() {
    return files;
  }
}
