package io.loadcast.pipeline;

import io.loadcast.core.Internal;
import io.loadcast.screen.DriverProfile;
import io.loadcast.text.Table;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What a model says of itself.
 *
 * @param variants each variant's tables, under what it knows of the future; a lone one has no name
 */
@Internal
public record ModelSummary(Table facts, Map<String, List<Table>> variants) {
  static ModelSummary of(FittedModel model) {
    Schema schema = model.schema();
    Provenance made = model.provenance();
    List<String> drivers = schema.drivers().stream().map(DriverProfile::name).toList();
    List<List<Object>> rows =
        new ArrayList<>(
            List.of(
                Table.row("model", model.name()),
                Table.row("settings", model.settings().toString()),
                Table.row("target", schema.target()),
                Table.row("drivers", drivers.isEmpty() ? "none" : String.join(", ", drivers)),
                Table.row("step", schema.step().toString()),
                Table.row("horizon", model.horizon() + " steps"),
                Table.row("zone", made.zone().isEmpty() ? "not given" : made.zone()),
                Table.row(
                    "trained on",
                    made.first() + " to " + made.last() + ", " + made.readings() + " readings"),
                Table.row("data SHA-256", made.sha256()),
                Table.row("seed", Long.toString(made.seed())),
                Table.row("device", made.device()),
                Table.row("made by", "Loadcast " + made.version())));
    rows.addAll(model.overrides().describe());
    Map<String, List<Table>> variants = new LinkedHashMap<>();
    for (Variant variant : model.variants()) {
      String knows = variant.ahead().isEmpty() ? "without future weather" : "with future weather";
      variants.put(model.variants().size() == 1 ? "" : knows, variant.predictor().describe());
    }
    return new ModelSummary(
        new Table("model", "Model", List.of("property", "value"), rows), variants);
  }

  /** All the tables in a row, each with its variant in its title. */
  public List<Table> tables() {
    List<Table> tables = new ArrayList<>(List.of(facts));
    variants.forEach(
        (name, its) ->
            its.forEach(t -> tables.add(name.isEmpty() ? t : t.titled(t.title() + ", " + name))));
    return tables;
  }
}
