package io.loadcast.cli;

import io.loadcast.bench.DeviceReport;
import java.util.List;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Lists the devices, or checks their kernels. */
final class DevicesCommand extends Subcommand {
  @Option(
      names = "--check",
      description = "Compare each kernel on each device with its plain definition.")
  private boolean check;

  @Mixin private OutputOptions output;

  @Override
  List<String> examples() {
    return List.of("loadcast devices", "# Before you trust a GPU", "loadcast devices --check");
  }

  @Override
  void run(Session session) {
    output.check();
    output.write(
        session, check ? DeviceReport.check(session, session::failed) : DeviceReport.devices());
  }
}
