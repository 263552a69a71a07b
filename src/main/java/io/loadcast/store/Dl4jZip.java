package io.loadcast.store;

import io.loadcast.core.InputException;
import io.loadcast.core.Internal;
import io.loadcast.core.Version;
import io.loadcast.export.ExportGraph;
import io.loadcast.forecast.ForecastModel;
import io.loadcast.io.output.AtomicFile;
import io.loadcast.pipeline.FittedModel;
import io.loadcast.pipeline.Variant;
import io.loadcast.series.LoadSeries;
import io.loadcast.state.State;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.deeplearning4j.nn.graph.ComputationGraph;
import org.deeplearning4j.util.ModelSerializer;
import org.jspecify.annotations.Nullable;

/**
 * Writes a model's networks as one graph, in a zip that Deeplearning4j's {@code
 * ModelSerializer.restoreComputationGraph} reads. Its extra entry {@code loadcast.json} names and
 * scales each input and output.
 *
 * <p>Loadcast never reads such a zip, since that format can name classes to load: keep the {@link
 * ModelZip} too.
 */
public final class Dl4jZip {
  private static final String DESCRIPTION = "loadcast.json";

  private Dl4jZip() {}

  /**
   * Writes the networks, whole or not at all. Of a model that can forecast both with and without
   * future weather, they are those that read it.
   *
   * @throws InputException if the model is made of no networks, or the file cannot be written
   */
  public static void write(ForecastModel model, Path path) {
    write(ModelZip.fitted(model), true, null, path);
  }

  /**
   * The same for either variant, with the inputs for a forecast from a history if there is one.
   *
   * @return the description
   */
  @Internal
  public static State write(
      FittedModel model, boolean informed, @Nullable LoadSeries history, Path path) {
    Variant variant = model.variant(informed);
    ExportGraph exportGraph = variant.predictor().exportGraph().orElseThrow(() -> noNetwork(model));
    State data = model.state().child("data");
    State.Builder builder =
        State.builder()
            .put("format", "loadcast-export")
            .put("format_version", 1)
            .put("loadcast", Version.current())
            .put("model", model.name())
            .put("target", data.text("target"))
            .put("step", data.text("step"))
            .put("horizon", model.horizon())
            .putTexts("drivers_ahead", variant.ahead())
            .putTexts("custom_layers", customLayers(exportGraph.graph()))
            .putChildren("inputs", exportGraph.inputs())
            .putChildren("outputs", exportGraph.outputs());
    if (history != null) {
      builder.put("example", exportGraph.example(model.seenBy(informed, history), model.horizon()));
    }
    State description = builder.build();
    AtomicFile.write(
        path,
        out -> {
          try (ZipOutputStream zip = StateWriter.zipOver(out)) {
            copy(exportGraph.graph(), zip);
            StateWriter.add(description, DESCRIPTION, zip);
          }
        });
    return description;
  }

  /** DL4J closes the zip that it writes, and dates its entries. */
  private static void copy(ComputationGraph graph, ZipOutputStream zip) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    ModelSerializer.writeModel(graph, bytes, false);
    try (ZipInputStream in = new ZipInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
      for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
        zip.putNextEntry(StateWriter.entry(entry.getName()));
        in.transferTo(zip);
      }
    }
  }

  private static List<String> customLayers(ComputationGraph graph) {
    return Arrays.stream(graph.getLayers())
        .map(layer -> layer.conf().getLayer().getClass().getName())
        .filter(name -> !name.startsWith("org.deeplearning4j."))
        .distinct()
        .toList();
  }

  private static InputException noNetwork(FittedModel model) {
    return new InputException(
        "This "
            + model.name()
            + " model is no neural network, so it cannot be exported. Train one of"
            + " parallel, mlp, rbf, grnn or som, on load that varies.");
  }
}
