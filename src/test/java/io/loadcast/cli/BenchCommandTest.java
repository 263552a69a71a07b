package io.loadcast.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import io.loadcast.compute.cuda.CudaProbe;
import io.loadcast.compute.opencl.OpenClProbe;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class BenchCommandTest {
  private static double number(Map<String, String> row, String column) {
    return Double.parseDouble(row.get(column));
  }

  @Test
  void devicesDoTheSameWorkAndAnAbsentOneIsMarked() {
    assumeFalse(CudaProbe.built());
    Cli run =
        Cli.ok(
            (Object[])
                "bench grnn-search --device cpu,cpu-portable,cuda --sizes 100,300 --runs 1 --format csv"
                    .split(" "));
    List<Map<String, String>> rows = run.rows();
    assertEquals(
        List.of(
            "cpu 100 ok",
            "cpu 300 ok",
            "cpu-portable 100 ok",
            "cpu-portable 300 ok",
            "cuda 100 not run",
            "cuda 300 not run"),
        rows.stream()
            .map(row -> row.get("device") + " " + row.get("size") + " " + row.get("status"))
            .toList());
    Map<String, String> tuned = rows.get(1);
    assertEquals(number(tuned, "rmse"), number(rows.get(3), "rmse"), 1e-5);
    assertEquals(300 * 300 * 80 / 1e9, number(tuned, "gflops") * number(tuned, "seconds"), 1e-9);
    assertEquals(
        100 * number(tuned, "gflops") / number(tuned, "gemm_gflops"),
        number(tuned, "gemm_percent"),
        1e-9);
    assertFalse(tuned.get("hardware").isEmpty());
    assertEquals("", rows.get(4).get("seconds"));
    assertTrue(run.err().contains("CUDA was not run, as this build does not include it"));
  }

  @Test
  void badUsageIsRefusedBeforeAnyWork() {
    Cli.refused("Did you mean lm-hourly?", "bench", "lm-hourli");
    Cli.refused("There is no device 'tpu'", "bench", "--device", "cpu,tpu");
    Cli.refused("Give cpu, cpu-portable, cuda or opencl", "bench", "--device", "auto");
    Cli.refused("4 rows or more", "bench", "--sizes", "100,0");
    Cli.refused("--runs must be 1 or more", "bench", "--runs", "0");
    Cli.refused("--threads must be 1 or more", "bench", "--threads", "0");
  }

  @Test
  void devicesSaysWhyCudaIsMissing() {
    assumeFalse(CudaProbe.built());
    Map<String, String> cuda = Cli.ok("devices", "--format", "csv").rows().get(2);
    assertEquals(List.of("cuda", "false"), List.of(cuda.get("device"), cuda.get("available")));
    assertTrue(cuda.get("why").contains("LOADCAST_CUDA"));
  }

  @Test
  void everyKernelPassesItsCheck() {
    for (Map<String, String> row : Cli.ok("devices", "--check", "--format", "csv").rows()) {
      boolean absent =
          (row.get("device").equals("cuda") && !CudaProbe.status().ready())
              || (row.get("device").equals("opencl") && !OpenClProbe.status().ready());
      assertEquals(absent ? "not run" : "passed", row.get("result"), row.toString());
    }
  }
}
