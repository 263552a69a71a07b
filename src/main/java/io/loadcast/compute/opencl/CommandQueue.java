package io.loadcast.compute.opencl;

import static io.loadcast.compute.opencl.Platforms.check;

import java.nio.charset.StandardCharsets;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jocl.CL;
import org.jocl.Pointer;
import org.jocl.Sizeof;
import org.jocl.cl_command_queue;
import org.jocl.cl_context;
import org.jocl.cl_context_properties;
import org.jocl.cl_device_id;
import org.jocl.cl_kernel;
import org.jocl.cl_mem;
import org.jocl.cl_program;

/**
 * One device with the kernels built for it. Every allocation, transfer and launch passes through
 * here, so that tests can count them and make them fail. It lasts as long as the JVM.
 *
 * <p>Any thread may allocate and free. {@link Batcher} lets one at a time do the rest.
 */
class CommandQueue {
  private static final int LONGEST_LOG = 1 << 16;

  private final cl_context context;
  private final cl_command_queue queue;
  private final Map<Kernel, cl_kernel> kernels = new EnumMap<>(Kernel.class);

  @SuppressWarnings("deprecation") // OpenCL 1.2 has no other way to make a queue.
  CommandQueue(OpenClDevice device, String source) {
    cl_device_id id = Platforms.id(device);
    cl_context_properties properties = new cl_context_properties();
    properties.addProperty(CL.CL_CONTEXT_PLATFORM, Platforms.platform(device));
    int[] status = {0};
    this.context = CL.clCreateContext(properties, 1, new cl_device_id[] {id}, null, null, status);
    check(status[0], "opening the device");
    this.queue = CL.clCreateCommandQueue(context, id, 0, status);
    check(status[0], "making a queue");
    cl_program program =
        CL.clCreateProgramWithSource(context, 1, new String[] {source}, null, status);
    check(status[0], "reading the kernels");
    int built = CL.clBuildProgram(program, 0, null, "-w", null, null);
    if (built != CL.CL_SUCCESS) {
      check(built, "building the kernels (" + firstError(program, id) + ")");
    }
    for (Kernel kernel : Kernel.values()) {
      kernels.put(kernel, CL.clCreateKernel(program, kernel.functionName(), status));
      check(status[0], "finding the kernel " + kernel.functionName());
    }
  }

  private static String firstError(cl_program program, cl_device_id id) {
    byte[] log = new byte[LONGEST_LOG];
    CL.clGetProgramBuildInfo(
        program, id, CL.CL_PROGRAM_BUILD_LOG, log.length, Pointer.to(log), null);
    return new String(log, StandardCharsets.UTF_8)
        .lines()
        .filter(line -> line.contains("error"))
        .findFirst()
        .orElse("its log names no error")
        .trim();
  }

  cl_mem allocate(long words) {
    int[] status = {0};
    cl_mem buffer =
        CL.clCreateBuffer(context, CL.CL_MEM_READ_WRITE, words * Float.BYTES, null, status);
    check(status[0], "allocating memory");
    return buffer;
  }

  void free(cl_mem buffer) {
    CL.clReleaseMemObject(buffer);
  }

  void write(cl_mem buffer, long at, int[] words) {
    long bytes = (long) words.length * Float.BYTES;
    check(
        CL.clEnqueueWriteBuffer(
            queue, buffer, true, at * Float.BYTES, bytes, Pointer.to(words), 0, null, null),
        "sending data");
  }

  /** Queues a kernel over so many groups for each member, and does not wait for it. */
  void launch(Kernel kernel, int part, int groups, List<cl_mem> members) {
    cl_kernel function = Objects.requireNonNull(kernels.get(kernel));
    String activity = "launching the kernel " + kernel.functionName();
    for (int i = 0; i < Kernel.MEMBERS; i++) {
      cl_mem buffer = members.get(Math.min(i, members.size() - 1));
      check(CL.clSetKernelArg(function, i, Sizeof.cl_mem, Pointer.to(buffer)), activity);
    }
    Pointer number = Pointer.to(new int[] {part});
    check(CL.clSetKernelArg(function, Kernel.MEMBERS, Sizeof.cl_int, number), activity);
    long[] all = {(long) groups * kernel.groupSize(), members.size()};
    long[] group = {kernel.groupSize(), 1};
    check(CL.clEnqueueNDRangeKernel(queue, function, 2, null, all, group, 0, null, null), activity);
  }

  /** Waits for what was launched. */
  void read(cl_mem buffer, long at, float[] into) {
    long bytes = (long) into.length * Float.BYTES;
    check(
        CL.clEnqueueReadBuffer(
            queue, buffer, true, at * Float.BYTES, bytes, Pointer.to(into), 0, null, null),
        "running the kernels");
  }
}
