package io.loadcast.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;

/** What a command line did, when run in this process with both streams taken as pipes. */
public record Cli(int status, String out, String err) {
  public static Cli run(Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Main.run(Arrays.stream(args).map(String::valueOf).toArray(String[]::new), out, err);
    return new Cli(status, out.toString(), err.toString());
  }

  /** Runs a command line that must succeed. */
  public static Cli ok(Object... args) {
    Cli run = run(args);
    assertEquals(0, run.status, run.err);
    return run;
  }

  /** Runs a command line that must be refused, with these words and no result or stack trace. */
  public static void refused(String words, Object... args) {
    Cli run = run(args);
    assertEquals(2, run.status, run.err);
    assertTrue(run.err.contains(words), run.err);
    assertFalse(run.err.contains("Exception"), run.err);
    assertEquals("", run.out);
  }

  /** The words of a line, and then some arguments that may hold spaces. */
  public static Object[] words(String line, Object... more) {
    return Stream.concat(Arrays.stream(line.strip().split(" +")), Arrays.stream(more)).toArray();
  }

  /** Standard output, read as CSV. */
  public List<Map<String, String>> rows() {
    return rows(out);
  }

  public static List<Map<String, String>> rows(String csv) {
    try {
      return CSVFormat.DEFAULT.builder().setHeader().get().parse(new StringReader(csv)).stream()
          .map(CSVRecord::toMap)
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
