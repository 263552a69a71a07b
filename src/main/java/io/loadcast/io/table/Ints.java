package io.loadcast.io.table;

import io.loadcast.core.Internal;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A growing list of integers, kept in blocks so that growing copies nothing. A block whose values
 * rise or fall evenly, as days and the minutes within them do, keeps only its first and its stride.
 */
@Internal
public final class Ints {
  private static final int BLOCK_BITS = 8;
  private static final int BLOCK = 1 << BLOCK_BITS;

  /** Each block's values, or null where its first and its stride give them. */
  private int[] @Nullable [] blocks = new int[4][];

  private int[] firsts = new int[4];
  private int[] strides = new int[4];
  private int size;

  public void add(int value) {
    int block = size >>> BLOCK_BITS;
    int at = size++ & (BLOCK - 1);
    if (block == blocks.length) {
      blocks = Arrays.copyOf(blocks, 2 * block);
      firsts = Arrays.copyOf(firsts, 2 * block);
      strides = Arrays.copyOf(strides, 2 * block);
    }
    int[] values = blocks[block];
    if (values != null) {
      values[at] = value;
    } else if (at == 0) {
      firsts[block] = value;
    } else if (at == 1) {
      strides[block] = value - firsts[block];
    } else if (value != firsts[block] + at * strides[block]) {
      values = new int[BLOCK];
      Arrays.setAll(values, i -> firsts[block] + i * strides[block]);
      values[at] = value;
      blocks[block] = values;
    }
  }

  public int get(int index) {
    int block = index >>> BLOCK_BITS;
    int at = index & (BLOCK - 1);
    int[] values = blocks[block];
    return values == null ? firsts[block] + at * strides[block] : values[at];
  }

  public int size() {
    return size;
  }

  public IntStream stream() {
    return IntStream.range(0, size).map(this::get);
  }
}
