package io.loadcast.bench;

import io.loadcast.compute.Compute;
import io.loadcast.compute.dense.Activation;
import io.loadcast.compute.dense.Examples;
import io.loadcast.compute.dense.Topology;
import io.loadcast.learn.graph.Graphs;
import io.loadcast.learn.network.Network;
import io.loadcast.learn.network.Topologies;
import io.loadcast.optim.LevenbergMarquardt;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.DoubleSupplier;
import org.deeplearning4j.nn.graph.ComputationGraph;
import org.deeplearning4j.nn.transferlearning.FineTuneConfiguration;
import org.deeplearning4j.nn.transferlearning.TransferLearning;
import org.encog.Encog;
import org.encog.engine.network.activation.ActivationLinear;
import org.encog.engine.network.activation.ActivationTANH;
import org.encog.ml.data.basic.BasicMLDataSet;
import org.encog.neural.networks.BasicNetwork;
import org.encog.neural.networks.layers.BasicLayer;
import org.encog.neural.networks.training.lma.LevenbergMarquardtTraining;
import org.nd4j.linalg.dataset.DataSet;
import org.nd4j.linalg.factory.Nd4j;
import org.nd4j.linalg.learning.config.Adam;

/**
 * {@code Trainers ROWS INPUTS UNITS} times Loadcast's LM, Encog's LM and DL4J's Adam from the same
 * weights to the same error, on one tanh layer. Each prints its seconds and whether it got there.
 */
final class Trainers {
  /** A tenth above the noise in the targets. */
  private static final double GOAL = 0.055;

  private static final double LIMIT_SECONDS = 20;

  /** Encog's first damping, which cannot be set. */
  private static final double MU = 0.1;

  private final Examples examples;
  private final Network start;

  private record Result(double seconds, boolean reached) {}

  private Trainers(int rows, int inputs, int units) {
    examples = new SyntheticData().waves(rows, inputs, 1);
    start = Network.random(Topologies.mlp(inputs, new int[] {units}, Activation.TANH, 1), 0);
  }

  public static void main(String[] words) {
    Trainers race =
        new Trainers(
            Integer.parseInt(words[0]), Integer.parseInt(words[1]), Integer.parseInt(words[2]));
    print(warm(limit -> race.loadcast()));
    print(warm(race::encog));
    Encog.getInstance().shutdown();
    // Adam has settings to tune and LM has none, so Adam gets the best of several.
    print(
        warm(
            limit -> {
              Result best = new Result(limit, false);
              for (int batch : new int[] {256, 64}) {
                for (double rate : new double[] {0.01, 0.03, 0.003}) {
                  Result result = race.adam(rate, batch, best.seconds);
                  best = result.reached && result.seconds < best.seconds ? result : best;
                }
              }
              return best;
            }));
  }

  private static void print(Result result) {
    System.out.println(result.seconds + "\t" + result.reached);
  }

  /** The best of three attempts or more, since the first runs cold, unless they are long. */
  private static Result warm(DoubleFunction<Result> attempt) {
    long began = System.nanoTime();
    Result best = attempt.apply(LIMIT_SECONDS);
    for (int made = 1; since(began) < (made < 3 ? LIMIT_SECONDS : 4); made++) {
      Result again = attempt.apply(best.seconds);
      best = again.reached && again.seconds < best.seconds ? again : best;
    }
    return best;
  }

  private Result loadcast() {
    long began = System.nanoTime();
    LevenbergMarquardt optimiser = LevenbergMarquardt.plain().withMu(MU).withErrorGoal(GOAL);
    double rmse = start.train(optimiser, examples, Compute.cpu()).summary().rmse();
    return new Result(since(began), rmse <= GOAL);
  }

  private Result encog(double limit) {
    List<Topology.Layer> layers = start.topology().layers();
    BasicNetwork network = new BasicNetwork();
    network.addLayer(new BasicLayer(null, true, start.topology().inputs()));
    network.addLayer(new BasicLayer(new ActivationTANH(), true, layers.get(0).units()));
    network.addLayer(new BasicLayer(new ActivationLinear(), false, 1));
    network.getStructure().finalizeStructure();
    double[] weights = start.weights();
    for (int l = 0; l < layers.size(); l++) {
      Topology.Layer layer = layers.get(l);
      for (int w = 0; w < layer.weights(); w++) {
        network.setWeight(
            l, w % layer.fanIn(), w / layer.fanIn(), weights[layer.firstWeight() + w]);
      }
    }
    BasicMLDataSet data = new BasicMLDataSet(examples.inputs(), examples.targets());
    LevenbergMarquardtTraining training = new LevenbergMarquardtTraining(network, data);
    return repeat(training::iteration, () -> network.calculateError(data), limit);
  }

  private Result adam(double rate, int batch, double limit) {
    FineTuneConfiguration settings =
        new FineTuneConfiguration.Builder().updater(new Adam(rate)).build();
    ComputationGraph graph =
        new TransferLearning.GraphBuilder(Graphs.of(start)).fineTuneConfiguration(settings).build();
    DataSet all =
        new DataSet(
            Nd4j.createFromArray(examples.inputs()), Nd4j.createFromArray(examples.targets()));
    List<DataSet> batches = all.batchBy(batch);
    Random random = new Random(0);
    Runnable epoch =
        () -> {
          Collections.shuffle(batches, random);
          batches.forEach(graph::fit);
        };
    return repeat(epoch, () -> graph.score(all), limit);
  }

  /** Only the steps are timed, and not the looks at the mean squared error between them. */
  private static Result repeat(Runnable step, DoubleSupplier error, double limit) {
    double seconds = 0;
    while (seconds < limit) {
      long began = System.nanoTime();
      step.run();
      seconds += since(began);
      if (error.getAsDouble() <= GOAL * GOAL) {
        return new Result(seconds, true);
      }
    }
    return new Result(seconds, false);
  }

  private static double since(long began) {
    return (System.nanoTime() - began) / 1e9;
  }
}
