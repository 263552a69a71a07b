package io.loadcast.report;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.zip.GZIPOutputStream;

/**
 * What a fleet's report keeps of one series or sum.
 *
 * @param cells its row of a table
 * @param packed its own page, gzipped and in Base64
 */
record FleetMember(String name, Map<String, Object> cells, Set<String> warnings, String packed) {
  static FleetMember of(Page page) {
    Tag whole = Tag.of("div", Tag.of("a.back", "‹ All series").with("href", "#all"), page.tag());
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream gzip = new GZIPOutputStream(bytes)) {
      gzip.write(whole.markup().getBytes(StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new FleetMember(
        page.title(),
        page.standing(),
        page.warnings(),
        Base64.getEncoder().encodeToString(bytes.toByteArray()));
  }

  /** NaN if it has none in this column. */
  double figure(String column) {
    return cells.get(column) instanceof Number number ? number.doubleValue() : Double.NaN;
  }

  /** NaN if none of them has a figure in this column. */
  static double median(List<FleetMember> members, String column) {
    double[] figures = Values.of(members, member -> member.figure(column));
    return Values.any(figures) ? Values.quantile(figures, 0.5) : Double.NaN;
  }
}
