package example;

import io.loadcast.forecast.ForecastModel;
import io.loadcast.forecast.Horizon;
import io.loadcast.learn.graph.GraphProblem;
import io.loadcast.models.ParallelForecaster;
import io.loadcast.optim.LevenbergMarquardt;
import io.loadcast.optim.Summary;
import io.loadcast.series.LoadSeries;
import io.loadcast.series.Step;
import io.loadcast.series.TimeGrid;
import io.loadcast.store.ModelZip;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import org.deeplearning4j.nn.conf.NeuralNetConfiguration;
import org.deeplearning4j.nn.conf.layers.DenseLayer;
import org.deeplearning4j.nn.conf.layers.OutputLayer;
import org.deeplearning4j.nn.multilayer.MultiLayerNetwork;
import org.nd4j.linalg.activations.Activation;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.dataset.DataSet;
import org.nd4j.linalg.factory.Nd4j;
import org.nd4j.linalg.lossfunctions.LossFunctions.LossFunction;

/** Fits, saves, loads and forecasts, and then trains a network of its own. */
public final class Consumer {
  private static final int DAYS = 200;

  private Consumer() {}

  public static void main(String[] args) {
    forecastLoad();
    trainOwnNetwork();
  }

  private static void forecastLoad() {
    double[] load = new double[DAYS];
    Arrays.setAll(load, Consumer::syntheticLoad);
    LoadSeries history = LoadSeries.of(TimeGrid.of(LocalDate.of(2024, 1, 1), Step.days(1)), load);
    ForecastModel model = ParallelForecaster.withDefaults().fit(history, Horizon.steps(7));
    Path zip = Path.of("demand.zip");
    ModelZip.write(model, zip);
    double[] week = ModelZip.read(zip).forecast(history).values();
    require(Arrays.equals(week, model.forecast(history).values()), "The zip forecasts otherwise");
    for (int lead = 0; lead < week.length; lead++) {
      require(Math.abs(week[lead] / syntheticLoad(DAYS + lead) - 1) < 0.05, "The forecast is off");
    }
    System.out.println("Forecast: " + Arrays.toString(week));
  }

  private static double syntheticLoad(int day) {
    return (day % 7 < 5 ? 1000 : 800) + day + 10 * Math.sin((double) day * day);
  }

  private static void trainOwnNetwork() {
    double[][] x = new double[80][];
    double[][] y = new double[80][];
    Arrays.setAll(x, i -> new double[] {i / 40.0 - 1});
    Arrays.setAll(y, i -> new double[] {Math.sin(3 * x[i][0])});
    DataSet data = new DataSet(Nd4j.createFromArray(x), Nd4j.createFromArray(y));
    MultiLayerNetwork network =
        new MultiLayerNetwork(
            new NeuralNetConfiguration.Builder()
                .dataType(DataType.DOUBLE)
                .seed(1)
                .list()
                .layer(new DenseLayer.Builder().nIn(1).nOut(6).activation(Activation.TANH).build())
                .layer(
                    new OutputLayer.Builder(LossFunction.MSE)
                        .nIn(6)
                        .nOut(1)
                        .activation(Activation.IDENTITY)
                        .build())
                .build());
    network.init();
    Summary summary =
        LevenbergMarquardt.plain().withSteps(200).minimise(GraphProblem.of(network, data));
    double worst =
        network.output(data.getFeatures()).sub(data.getLabels()).amaxNumber().doubleValue();
    require(worst < 0.01, "The network's own output is off by " + worst);
    System.out.println("Training: " + summary);
  }

  private static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new IllegalStateException(otherwise);
    }
  }
}
