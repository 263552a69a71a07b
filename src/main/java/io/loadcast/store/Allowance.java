package io.loadcast.store;

import java.util.function.LongSupplier;

/** What reading one model may cost. Every cost is charged before it is incurred. */
final class Allowance {
  private static final long FREE_BYTES = 8L << 20;

  /** Arrays are stored as they are, so only a zip bomb comes near this. */
  private static final long MOST_INFLATION = 50;

  private final LongSupplier zipBytes;
  private long unpacked;
  private long held;

  /** For a zip of so many bytes; for a stream, of so many bytes so far. */
  Allowance(LongSupplier zipBytes) {
    this.zipBytes = zipBytes;
  }

  /** Charges for bytes that come out of the zip. */
  void unpack(long bytes) {
    unpacked += bytes;
    if (unpacked > FREE_BYTES + MOST_INFLATION * zipBytes.getAsLong()) {
      throw Refusal.damaged("it claims to hold far more than a zip of its size can");
    }
  }

  /** Charges for bytes of heap. Half is left for the model's own use of what was read. */
  void hold(long bytes) {
    held += bytes;
    if (held > Runtime.getRuntime().maxMemory() / 2) {
      throw Refusal.tooLarge();
    }
  }
}
