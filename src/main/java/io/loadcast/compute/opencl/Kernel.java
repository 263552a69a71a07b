package io.loadcast.compute.opencl;

import io.loadcast.compute.dense.Activation;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** The kernels, each in a source file of its name, in the order in which they may follow. */
enum Kernel {
  ERRORS,
  GRADIENT,
  TOTAL,
  FACTORS,
  GRAM,
  GAUSSIAN;

  /** Items in a group that takes a row for each: two of NVIDIA's warps, or one of AMD's. */
  static final int ROW_GROUP = 64;

  /** The side of a tile of J'J. */
  static final int GRAM_TILE = 64;

  /** The buffers that one launch takes, as {@code batch.cl} lists them. */
  static final int MEMBERS = 8;

  /** The items in each of its groups. */
  int groupSize() {
    return this == GRAM ? GRAM_TILE * GRAM_TILE / 16 : ROW_GROUP;
  }

  String functionName() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The whole program, after the constants that it shares with Java. */
  static String source() {
    Map<String, Object> constants = new LinkedHashMap<>();
    constants.put("ROW_GROUP", ROW_GROUP);
    constants.put("GRAM_TILE", GRAM_TILE);
    constants.put("CHANNELS", OpenClGaussianKernel.CHANNELS);
    constants.put("LEAK", Activation.LEAKY_RELU.slope(0, 0) + "f");
    constants.put("SELU_ABOVE", Activation.SELU.value(1) + "f");
    constants.put("SELU_BELOW", Activation.SELU.slope(0, 0) + "f");
    Stream.<Enum<?>[]>of(Activation.values(), OpenClGaussianKernel.Weighing.values())
        .flatMap(Arrays::stream)
        .forEach(constant -> constants.put(constant.name(), constant.ordinal()));
    StringBuilder source = new StringBuilder();
    constants.forEach((name, value) -> source.append("#define %s %s\n".formatted(name, value)));
    source.append(file("batch")).append(file("network"));
    for (Kernel kernel : values()) {
      source.append(file(kernel.functionName()));
    }
    return source.toString();
  }

  private static String file(String name) {
    try (InputStream in = Objects.requireNonNull(Kernel.class.getResourceAsStream(name + ".cl"))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
