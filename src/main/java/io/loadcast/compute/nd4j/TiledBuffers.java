package io.loadcast.compute.nd4j;

import io.loadcast.core.InputException;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a kernel's data and buffers on one device. Tiles are as large as its free memory allows,
 * and whenever memory runs out they are halved and the pass is done again.
 *
 * @param <S> the kernel's buffers
 */
final class TiledBuffers<S> implements AutoCloseable {
  /** Below this height the buffers are not what fills the memory. */
  private static final int LEAST_HEIGHT = 8;

  /** ND4J reports a lack of memory only in words: its own, CUDA's, or those of C++. */
  private static final Pattern SHORTAGE =
      Pattern.compile(
          "(?i)allocation failed|failed to allocate|out of memory|bad_alloc|exceeds .*limit");

  private final Backend backend;
  private final int unit;
  private final long resident;
  private final int rows;
  private final Function<BufferPool, S> prepare;
  private BufferPool pool;
  private @Nullable S buffers;
  private boolean closed;

  /**
   * Leases a device. Nothing is uploaded before the first pass.
   *
   * @param resident the bytes needed whatever the height of a tile
   * @param perRow the bytes that each row of a tile adds
   */
  TiledBuffers(
      Backend backend, int rows, long resident, long perRow, Function<BufferPool, S> prepare) {
    this.backend = backend;
    this.unit = backend.leases.lease(resident);
    this.resident = resident;
    this.rows = rows;
    this.prepare = prepare;
    int before = backend.bind(unit);
    long fitting = Math.min(Integer.MAX_VALUE, backend.tileBytes(unit, resident) / perRow);
    backend.bind(before);
    this.pool = new BufferPool(backend, rows, (int) Math.max(LEAST_HEIGHT, fitting));
  }

  /** Runs a pass, which must start from nothing that an earlier one left in the buffers. */
  synchronized <R> R run(Function<S, R> pass) {
    if (closed) {
      throw new IllegalStateException("The kernel is closed.");
    }
    int before = backend.bind(unit);
    try {
      while (true) {
        try {
          if (buffers == null) {
            buffers = prepare.apply(pool);
          }
          return pass.apply(buffers);
        } catch (RuntimeException | OutOfMemoryError e) {
          if (ExceptionUtils.getThrowableList(e).stream().noneMatch(TiledBuffers::isShortage)) {
            throw e;
          }
          halve(e);
        }
      }
    } finally {
      backend.bind(before);
    }
  }

  private static boolean isShortage(Throwable failure) {
    return failure instanceof OutOfMemoryError
        || SHORTAGE.matcher(String.valueOf(failure.getMessage())).find();
  }

  private void halve(Throwable shortage) {
    buffers = null;
    pool.free();
    if (pool.height() <= LEAST_HEIGHT) {
      throw new InputException(
          "The device's memory cannot hold these %d rows and the model. Use withDevice(cpu)."
              .formatted(rows),
          shortage);
    }
    pool = new BufferPool(backend, rows, (pool.height() + 1) / 2);
  }

  @Override
  public synchronized void close() {
    if (!closed) {
      closed = true;
      buffers = null;
      backend.leases.release(unit, resident);
      int before = backend.bind(unit);
      pool.free();
      backend.bind(before);
    }
  }
}
