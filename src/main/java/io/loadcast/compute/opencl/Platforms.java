package io.loadcast.compute.opencl;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.jocl.CL;
import org.jocl.CLException;
import org.jocl.Pointer;
import org.jocl.Sizeof;
import org.jocl.cl_device_id;
import org.jocl.cl_platform_id;

/** Asks the system's OpenCL drivers what they have. Any call may fail to link, hang or crash. */
final class Platforms {
  /** What the loader answers when no driver is registered with it. */
  private static final int NO_PLATFORM = -1001;

  private static final int LONGEST_NAME = 1024;

  private Platforms() {}

  static List<OpenClDevice> devices() {
    List<OpenClDevice> found = new ArrayList<>();
    cl_platform_id[] platforms = platforms();
    for (int p = 0; p < platforms.length; p++) {
      cl_device_id[] ids = ids(platforms[p]);
      for (int d = 0; d < ids.length; d++) {
        long bytes = number(ids[d], CL.CL_DEVICE_GLOBAL_MEM_SIZE);
        found.add(new OpenClDevice(p, d, name(ids[d]), type(ids[d]), bytes));
      }
    }
    return found;
  }

  static cl_platform_id platform(OpenClDevice device) {
    return platforms()[device.platform()];
  }

  static cl_device_id id(OpenClDevice device) {
    return ids(platform(device))[device.index()];
  }

  private static cl_platform_id[] platforms() {
    int[] count = {0};
    int status = CL.clGetPlatformIDs(0, null, count);
    if (status == NO_PLATFORM || (status == CL.CL_SUCCESS && count[0] == 0)) {
      return new cl_platform_id[0];
    }
    check(status, "listing the drivers");
    cl_platform_id[] platforms = new cl_platform_id[count[0]];
    check(CL.clGetPlatformIDs(count[0], platforms, null), "listing the drivers");
    return platforms;
  }

  /** A driver that cannot list its devices has none, and does not hide the others'. */
  private static cl_device_id[] ids(cl_platform_id platform) {
    int[] count = {0};
    int status = CL.clGetDeviceIDs(platform, CL.CL_DEVICE_TYPE_ALL, 0, null, count);
    cl_device_id[] ids = new cl_device_id[status == CL.CL_SUCCESS ? count[0] : 0];
    if (ids.length > 0) {
      check(
          CL.clGetDeviceIDs(platform, CL.CL_DEVICE_TYPE_ALL, ids.length, ids, null),
          "listing the devices");
    }
    return ids;
  }

  /** A simulator claims every type at once. */
  @SuppressWarnings("deprecation") // Drivers still answer, and OpenCL has nothing in its place.
  private static OpenClDevice.Type type(cl_device_id id) {
    long type = number(id, CL.CL_DEVICE_TYPE);
    if ((type & CL.CL_DEVICE_TYPE_GPU) == 0 || (type & CL.CL_DEVICE_TYPE_CPU) != 0) {
      return OpenClDevice.Type.CPU;
    }
    int[] shared = {0};
    CL.clGetDeviceInfo(
        id, CL.CL_DEVICE_HOST_UNIFIED_MEMORY, Sizeof.cl_int, Pointer.to(shared), null);
    return shared[0] == 0 ? OpenClDevice.Type.GPU : OpenClDevice.Type.INTEGRATED_GPU;
  }

  private static String name(cl_device_id id) {
    byte[] text = new byte[LONGEST_NAME];
    check(
        CL.clGetDeviceInfo(id, CL.CL_DEVICE_NAME, text.length, Pointer.to(text), null),
        "describing a device");
    return new String(text, StandardCharsets.UTF_8).trim();
  }

  static long number(cl_device_id id, int property) {
    long[] value = {0};
    check(
        CL.clGetDeviceInfo(id, property, Sizeof.cl_long, Pointer.to(value), null),
        "describing a device");
    return value[0];
  }

  /** Statuses are checked here, since JOCL's own checks are a switch for the whole JVM. */
  static void check(int status, String activity) {
    if (status != CL.CL_SUCCESS) {
      throw new CLException(activity + " gave " + CL.stringFor_errorCode(status), status);
    }
  }
}
