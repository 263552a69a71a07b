package io.loadcast.spark;

import io.loadcast.compute.Compute;
import io.loadcast.compute.Device;
import io.loadcast.compute.dispatch.Devices;
import io.loadcast.compute.gpu.AssignedGpu;
import io.loadcast.compute.parallel.Inherited;
import io.loadcast.core.InputException;
import io.loadcast.core.Listener;
import io.loadcast.fleet.Fleet;
import java.util.Map;
import java.util.OptionalInt;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.apache.spark.resource.ResourceInformation;
import org.jspecify.annotations.Nullable;

/** The cores, the memory beyond the heap and the GPU that Spark gave a task. */
record TaskResources(Compute compute, Inherited.Binding assignment) implements AutoCloseable {
  private static final String OFF_HEAP_LIMIT = "org.bytedeco.javacpp.maxbytes";
  private static final String PROCESS_LIMIT = "org.bytedeco.javacpp.maxphysicalbytes";

  /** Spark's own least overhead, and its share of the heap. */
  private static final long LEAST_OVERHEAD_MB = 384;

  private static final double OVERHEAD_FACTOR = 0.1;

  /** Claims them for this thread and its parallel jobs. {@code asked} is null by default. */
  static TaskResources ofThisTask(@Nullable Device asked, Listener listener) {
    TaskContext task = TaskContext.get();
    SparkEnv environment = SparkEnv.get();
    boolean ownProcess = !environment.executorId().equals("driver");
    OptionalInt gpu = gpu(task.resourcesJMap());
    if (ownProcess) {
      // JavaCPP reads these once, when ND4J first loads. The first would limit a GPU's memory too.
      long limit = gpu.isEmpty() ? offHeapBytes(environment.conf()) : 0;
      System.getProperties().putIfAbsent(OFF_HEAP_LIMIT, Long.toString(limit));
      System.getProperties().putIfAbsent(PROCESS_LIMIT, "0");
    }
    // The assignment comes first, so that the probe tries only this task's GPU.
    Inherited.Binding assignment = AssignedGpu.assign(gpu);
    try {
      return new TaskResources(
          Devices.select(device(asked, gpu), task.cpus(), listener), assignment);
    } catch (InputException e) {
      assignment.close();
      throw new Fleet.Fatal(e);
    }
  }

  /** Unless a device is demanded, a task leaves alone the GPUs that it was not given. */
  static Device device(@Nullable Device asked, OptionalInt gpu) {
    if (asked != null && asked != Device.AUTO) {
      return asked;
    }
    return gpu.isPresent() ? Device.AUTO : Device.CPU;
  }

  static OptionalInt gpu(Map<String, ResourceInformation> resources) {
    ResourceInformation gpus = resources.get("gpu");
    if (gpus == null || gpus.addresses().length == 0) {
      return OptionalInt.empty();
    }
    String address = gpus.addresses()[0];
    if (!address.matches("\\d{1,4}")) {
      throw new Fleet.Fatal(
          new InputException(
              "Spark assigned the GPU \""
                  + address
                  + "\". Have the discovery script give CUDA's indices, such as 0."));
    }
    return OptionalInt.of(Integer.parseInt(address));
  }

  /** The executor's overhead, which is all that its container allows beyond Spark's own memory. */
  static long offHeapBytes(SparkConf conf) {
    double share = conf.getDouble("spark.executor.memoryOverheadFactor", OVERHEAD_FACTOR);
    long usual =
        Math.max(
            LEAST_OVERHEAD_MB, (long) (share * conf.getSizeAsMb("spark.executor.memory", "1g")));
    return conf.getSizeAsMb("spark.executor.memoryOverhead", usual + "m") << 20;
  }

  @Override
  public void close() {
    assignment.close();
  }
}
