package io.loadcast.cli.papers;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;

/** One of the thesis's tables of numbers, which are carried in the jar. */
record PaperColumns(List<List<String>> lines) {
  static PaperColumns of(String resource) {
    try (InputStream in =
        Objects.requireNonNull(PaperColumns.class.getResourceAsStream(resource))) {
      String text = new String(in.readAllBytes(), StandardCharsets.UTF_8);
      return new PaperColumns(text.lines().map(line -> List.of(line.split(",", -1))).toList());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  double[] get(String name) {
    int column = lines.get(0).indexOf(name);
    return lines.stream()
        .skip(1)
        .mapToDouble(line -> Double.parseDouble(line.get(column)))
        .toArray();
  }
}
