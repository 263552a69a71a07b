package io.loadcast.store;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.loadcast.cli.Cli;
import io.loadcast.forecast.ForecastModel;
import io.loadcast.forecast.Horizon;
import io.loadcast.models.Forecasters;
import io.loadcast.pipeline.FittedModel;
import io.loadcast.series.LoadSeries;
import io.loadcast.testing.SmallModels;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.deeplearning4j.util.ModelSerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

/** An exported zip, used as docs/reference/export.md says, with only DL4J and its description. */
class ExportTest {
  private static final String FEEDERS = "src/test/resources/fixtures/feeders.csv";

  /** The tuned GRNN kernel works in single precision. */
  private static final double TOLERANCE = 1e-5;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"auto", "pooled", "parallel", "mlp", "rbf", "grnn", "som"})
  void modelSerializerRestoresEitherVariantWithOurForecast(String name) throws IOException {
    FittedModel model = ModelZip.fitted(SmallModels.named(name));
    for (boolean informed : new boolean[] {true, false}) {
      LoadSeries history =
          informed ? SmallModels.HISTORY : SmallModels.HISTORY.withoutFutureWeather();
      Dl4jZip.write(model, informed, history, exported());
      assertForecasts(model.forecast(history).values());
    }
    assertEquals(
        List.of("mlp", "som").contains(name), description().get("custom_layers").isEmpty());
  }

  @ParameterizedTest
  @ValueSource(strings = {"ratios", "differences", "none"})
  void aWindowHasAnOutputForEachLead(String change) throws IOException {
    LoadSeries history = SmallModels.HISTORY.tail(200);
    FittedModel model =
        (FittedModel)
            Forecasters.named("grnn")
                .with("lags", 6)
                .with("change", change)
                .fit(history, Horizon.steps(3));
    Dl4jZip.write(model, true, history, exported());
    assertForecasts(model.forecast(history).values());
    assertEquals(3, description().at("/outputs/2/lead").asInt());
  }

  @Test
  void theDescriptionAloneTurnsColumnsIntoInputs() throws IOException {
    LoadSeries history = SmallModels.HISTORY;
    ForecastModel model =
        Forecasters.named("rbf").with("inputs", "same-period").fit(history, Horizon.steps(1));
    Dl4jZip.write(model, exported());
    JsonNode inputs = description().get("inputs");
    double[][] row = new double[1][inputs.size()];
    int weekBefore = history.size() - 168;
    for (int k = 0; k < inputs.size(); k++) {
      JsonNode input = inputs.get(k);
      double value =
          history
              .driver(input.get("name").asText())
              .map(driver -> driver.value(weekBefore))
              .orElse(history.load(weekBefore));
      row[0][k] =
          input.get("factor").asDouble()
              * (limited(value, input) - input.get("centre").asDouble())
              / input.get("spread").asDouble();
    }
    assertEquals(
        model.forecast(history).value(0),
        load(outputs(row)[0][0], 0, 1, description().at("/outputs/0")),
        1e-8);
  }

  @Test
  void theCommandExportsOneSeriesOfAFleet() throws IOException {
    Path fleet = folder.resolve("fleet.zip");
    Cli.ok("train", FEEDERS, "--series", "series", "--model", "rbf", "--out", fleet);
    Cli.refused("--only NAME", "export", fleet, "--out", exported());
    Cli.refused("no such series", "export", fleet, "--only", "nobody", "--out", exported());
    String name = Cli.rows(Files.readString(Path.of(FEEDERS))).get(0).get("series");
    Cli run = Cli.ok("export", fleet, FEEDERS, "--only", name, "--out", exported());
    assertTrue(run.err().contains("and Loadcast's jar on the class path"), run.err());
    assertForecasts(
        Cli.ok("predict", fleet, FEEDERS, "--only", name).rows().stream()
            .mapToDouble(row -> Double.parseDouble(row.get("forecast")))
            .toArray());
    Cli.refused("it is a Deeplearning4j network", "predict", exported(), FEEDERS);
  }

  @Test
  void whatCannotBeExportedIsRefusedAndNothingIsWritten() {
    Path zip = folder.resolve("naive.zip");
    ModelZip.write(SmallModels.named("naive"), zip);
    Cli.refused("naive model is no neural network", "export", zip, "--out", exported());
    Cli.refused("not a zip", "export", FEEDERS, "--out", exported());
    Cli.refused("naive.zip", "export", zip, "--out", zip);
    assertFalse(Files.exists(exported()));
  }

  private Path exported() {
    return folder.resolve("network.zip");
  }

  private void assertForecasts(double[] expected) throws IOException {
    double[][] outputs = outputs(example("inputs"));
    double[][] anchors = example("anchors");
    double[][] weights = example("weights");
    JsonNode scalings = description().get("outputs");
    double[][] scales = example("scales");
    double[] forecast = array("corrections").toDoubleVector();
    for (int lead = 0; lead < forecast.length; lead++) {
      for (int k = 0; k < scalings.size(); k++) {
        forecast[lead] +=
            weights[lead][k]
                * load(outputs[lead][k], anchors[lead][k], scales[lead][k], scalings.get(k));
      }
    }
    assertArrayEquals(expected, forecast, TOLERANCE * expected[0]);
  }

  private double[][] outputs(double[][] inputs) throws IOException {
    return ModelSerializer.restoreComputationGraph(exported().toFile())
        .outputSingle(Nd4j.createFromArray(inputs))
        .toDoubleMatrix();
  }

  private static double load(double y, double anchor, double scale, JsonNode output) {
    double scaled = output.get("centre").asDouble() + output.get("spread").asDouble() * y;
    double sum = anchor + scale * limited(scaled, output);
    return output.has("knee") ? output.get("knee").asDouble() * Math.sinh(sum) : sum;
  }

  private static double limited(double value, JsonNode scaling) {
    return Math.max(
        scaling.get("least").asDouble(), Math.min(scaling.get("most").asDouble(), value));
  }

  private JsonNode description() throws IOException {
    return new ObjectMapper().readTree(entries().get("loadcast.json"));
  }

  private double[][] example(String key) throws IOException {
    return array(key).toDoubleMatrix();
  }

  private INDArray array(String key) throws IOException {
    String entry = description().get("example").get(key).get("$array").asText();
    return Nd4j.createNpyFromByteArray(entries().get(entry));
  }

  private Map<String, byte[]> entries() throws IOException {
    return Zips.unpack(Files.readAllBytes(exported()));
  }
}
