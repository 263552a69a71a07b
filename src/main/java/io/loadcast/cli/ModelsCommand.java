package io.loadcast.cli;

import io.loadcast.models.Forecasters;
import io.loadcast.models.NamedForecaster;
import io.loadcast.text.Table;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Lists the catalogue. */
final class ModelsCommand extends Subcommand {
  @Parameters(
      arity = "0..1",
      paramLabel = "NAME",
      description = "The model whose settings to list.")
  private @Nullable String name;

  @Mixin private OutputOptions output;

  @Override
  List<String> examples() {
    return List.of(
        "loadcast models", "# What --set can change in one of them", "loadcast models grnn");
  }

  @Override
  void run(Session session) {
    if (name == null) {
      output.write(session, Forecasters.catalogue());
      session.tell("\"loadcast models NAME\" lists a model's settings.");
      return;
    }
    NamedForecaster forecaster = Forecasters.named(name);
    Table settings = Forecasters.settings(name);
    output.write(session, settings);
    session.tell(
        settings.rows().isEmpty()
            ? "The " + forecaster.name() + " model has no settings."
            : "Change one with --model " + forecaster.name() + " --set KEY=VALUE.");
  }
}
