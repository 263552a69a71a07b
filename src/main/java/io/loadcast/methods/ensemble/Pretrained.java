package io.loadcast.methods.ensemble;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.loadcast.core.Internal;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Networks on the pooled inputs that were trained on synthetic load alone. They know how far to
 * trust a series's recent days, which a short or changing history cannot teach. {@code
 * benchmarks/prior/train.py} makes them, as {@code models/pretrained.tsv}.
 */
@Internal
public final class Pretrained {
  /** The units of each one's hub. */
  public static final int HUB = 10;

  /** The horizon that they were trained for. They count for less at a longer one. */
  public static final int HORIZON_DAYS = 2;

  private static final List<WarmStart> STARTS = read();

  private Pretrained() {}

  /** The weights of each. */
  public static List<WarmStart> starts() {
    return STARTS;
  }

  /**
   * After a header, each line holds a network's number, a unit, a source, its centre and weight.
   */
  private static List<WarmStart> read() {
    Map<String, WarmStart> networks = new LinkedHashMap<>();
    try (InputStream in = Pretrained.class.getResourceAsStream("pretrained.tsv")) {
      String text = new String(Objects.requireNonNull(in).readAllBytes(), UTF_8);
      for (String line : text.lines().skip(1).toList()) {
        String[] cells = line.split("\t", -1);
        WarmStart start =
            networks.computeIfAbsent(
                cells[0], unused -> new WarmStart(new HashMap<>(), new HashMap<>()));
        start.centres().put(cells[2], Double.valueOf(cells[3]));
        start
            .units()
            .computeIfAbsent(cells[1], unused -> new HashMap<>())
            .put(cells[2], Double.valueOf(cells[4]));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return List.copyOf(networks.values());
  }
}
