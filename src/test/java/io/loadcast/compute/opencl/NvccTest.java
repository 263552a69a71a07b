package io.loadcast.compute.opencl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import io.loadcast.testing.ChildJvm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Compiles the kernels for NVIDIA's GPUs, which needs none. The compiler is not that of their
 * OpenCL driver, but it shares its last stage, which allots the registers.
 */
@Tag("opencl")
class NvccTest {
  /** OpenCL's words in CUDA's. */
  private static final String PRELUDE =
      """
      #define __kernel extern "C" __global__
      #undef __global
      #define __global
      #define FUNCTION static __device__ __forceinline__
      #define SHARED __shared__
      #define barrier(fence) __syncthreads()
      #define get_local_id(d) threadIdx.x
      #define get_group_id(d) (d == 0 ? blockIdx.x : blockIdx.y)
      #define get_global_id(d) (blockIdx.x * blockDim.x + threadIdx.x)
      """;

  /** The registers of one multiprocessor, which a group must fit. */
  private static final int REGISTERS = 1 << 16;

  private static final Pattern USAGE =
      Pattern.compile(
          "entry function '(\\w+)' for '(sm_\\d+)'.*?(\\d+) bytes stack frame, (\\d+) bytes spill stores"
              + ".*?Used (\\d+) registers",
          Pattern.DOTALL);

  @Test
  void everyKernelKeepsItsSumsInRegisters(@TempDir Path folder) throws Exception {
    List<String> targets = Stream.of("80", "90", "100").filter(supported()::contains).toList();
    assumeFalse(targets.isEmpty(), "nvcc is not installed");
    Path source = Files.writeString(folder.resolve("kernels.cu"), PRELUDE + Kernel.source());
    List<String> command =
        new ArrayList<>(List.of("nvcc", "-fatbin", "-Xptxas", "-v", "-w", source.toString()));
    targets.forEach(sm -> command.add("-gencode=arch=compute_%s,code=sm_%s".formatted(sm, sm)));
    ChildJvm.Ended ended = ChildJvm.run(new ProcessBuilder(command).directory(folder.toFile()));
    assertEquals(0, ended.status(), ended.err());
    List<MatchResult> usages = USAGE.matcher(ended.err()).results().toList();
    assertEquals(targets.size() * Kernel.values().length, usages.size(), ended.err());
    for (MatchResult usage : usages) {
      Kernel kernel = Kernel.valueOf(usage.group(1).toUpperCase(Locale.ROOT));
      assertEquals("0 0", usage.group(3) + " " + usage.group(4), usage.group());
      assertTrue(Integer.parseInt(usage.group(5)) * kernel.groupSize() <= REGISTERS, usage.group());
    }
  }

  private static List<String> supported() throws InterruptedException {
    try {
      String listed = ChildJvm.run(new ProcessBuilder("nvcc", "--list-gpu-code")).out();
      return listed.lines().map(line -> line.replace("sm_", "")).toList();
    } catch (IOException absent) {
      return List.of();
    }
  }
}
