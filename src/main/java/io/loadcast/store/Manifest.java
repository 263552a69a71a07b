package io.loadcast.store;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import io.loadcast.core.Version;
import io.loadcast.state.Sha256;
import io.loadcast.state.State;

/** The names and limits of the format, which docs/reference/model-format.md describes. */
final class Manifest {
  static final String NAME = "manifest.json";
  static final String CHECKSUM = "manifest.sha256";
  static final String FORMAT = "loadcast-model";

  /** Raise this whenever an older release would misread a new zip. */
  static final int VERSION = 2;

  static final int MOST_BYTES = 32 << 20;
  static final String ARRAY = "$array";
  static final String NUMBER = "$number";

  static final JsonFactory JSON =
      new JsonFactoryBuilder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          // The JDK's own digits changed in Java 19.
          .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(64)
                  .maxNumberLength(64)
                  .maxStringLength(1 << 20)
                  .build())
          .build();

  private static final State HEADER =
      State.builder()
          .put("format", FORMAT)
          .put("format_version", VERSION)
          .put("loadcast", Version.current())
          .build();

  private Manifest() {}

  /** The format's own entries, followed by those of each part. */
  static State of(State... parts) {
    return State.joined(HEADER, State.joined(parts));
  }

  /** The content of {@link #CHECKSUM}, in the form that {@code sha256sum -c} reads. */
  static String checksumLine(byte[] manifest) {
    return Sha256.of(manifest) + "  " + NAME + "\n";
  }
}
