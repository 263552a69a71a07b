package io.loadcast.compute.opencl;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.ReentrantLock;
import org.jocl.CLException;
import org.jocl.cl_mem;
import org.jspecify.annotations.Nullable;

/**
 * Joins the requests of many threads into few launches. Requests gather while the device is busy,
 * and whichever thread finds it free runs them all, each kernel once for up to eight of them. So an
 * ensemble's members, or a fleet's series, fill a GPU together while none waits for another's
 * arithmetic on the host. No result depends on what shared its launch.
 */
final class Batcher {
  final CommandQueue queue;

  /** It is fair, so that a thread whose request is done does not wait out another batch. */
  private final ReentrantLock device = new ReentrantLock(true);

  private final Queue<Request> waiting = new ConcurrentLinkedQueue<>();

  Batcher(CommandQueue queue) {
    this.queue = queue;
  }

  /** Words for a place in the buffer. */
  @SuppressWarnings("ArrayRecordComponent")
  record Upload(int at, int[] words) {}

  /** So many groups of a kernel, for one part of work that is cut into several. */
  record Launch(Kernel kernel, int part, int groups) {}

  /** Uploads, launches and one read. */
  static final class Request {
    private final cl_mem buffer;
    private final List<Upload> uploads;
    private final List<Launch> launches;
    private final int at;
    private final float[] result;
    private boolean done;
    private @Nullable CLException failure;

    /** The launches are in the order of their parts, and within a part of their kernels. */
    Request(cl_mem buffer, List<Upload> uploads, List<Launch> launches, int at, float[] result) {
      this.buffer = buffer;
      this.uploads = uploads;
      this.launches = launches;
      this.at = at;
      this.result = result;
    }
  }

  private record Share(cl_mem buffer, int groups) {}

  /** Returns once the request has its result. A failure reaches all who shared its batch. */
  void run(Request request) {
    waiting.add(request);
    device.lock();
    try {
      while (!request.done) {
        runBatch();
      }
    } finally {
      device.unlock();
    }
    if (request.failure != null) {
      throw request.failure;
    }
  }

  /** The requests that no batch has taken yet. */
  int backlog() {
    return waiting.size();
  }

  private void runBatch() {
    List<Request> batch = new ArrayList<>();
    while (batch.size() < Kernel.MEMBERS && !waiting.isEmpty()) {
      batch.add(waiting.remove());
    }
    CLException failure = new CLException("another thread's work ended the batch");
    try {
      execute(batch);
      failure = null;
    } catch (CLException e) {
      failure = e;
    } finally {
      for (Request request : batch) {
        request.failure = failure;
        request.done = true;
      }
    }
  }

  private void execute(List<Request> batch) {
    Map<Launch, List<Share>> launches =
        new TreeMap<>(Comparator.comparingInt(Launch::part).thenComparing(Launch::kernel));
    for (Request request : batch) {
      request.uploads.forEach(upload -> queue.write(request.buffer, upload.at, upload.words));
      for (Launch launch : request.launches) {
        launches
            .computeIfAbsent(launch, key -> new ArrayList<>())
            .add(new Share(request.buffer, launch.groups));
      }
    }
    launches.forEach(
        (launch, shares) ->
            queue.launch(
                launch.kernel,
                launch.part,
                shares.stream().mapToInt(Share::groups).max().orElseThrow(),
                shares.stream().map(Share::buffer).toList()));
    batch.forEach(request -> queue.read(request.buffer, request.at, request.result));
  }
}
