package io.loadcast.learn.graph;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.deeplearning4j.exception.DL4JInvalidInputException;
import org.deeplearning4j.nn.conf.NeuralNetConfiguration;
import org.deeplearning4j.nn.gradient.DefaultGradient;
import org.deeplearning4j.nn.gradient.Gradient;
import org.deeplearning4j.nn.layers.BaseLayer;
import org.deeplearning4j.nn.workspace.ArrayType;
import org.deeplearning4j.nn.workspace.LayerWorkspaceMgr;
import org.nd4j.common.primitives.Pair;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;

/** A {@link CustomLayer} in a network, with DL4J's dropout, masks, weight noise and workspaces. */
final class RunningLayer extends BaseLayer<CustomLayer> {
  private static final long serialVersionUID = 1L;

  RunningLayer(NeuralNetConfiguration conf, DataType type) {
    super(conf, type);
  }

  @Override
  public INDArray activate(boolean training, LayerWorkspaceMgr workspaces) {
    assertInputSet(false);
    if (input.rank() != 2 || input.size(1) != layerConf().getNIn()) {
      throw new DL4JInvalidInputException(
          "Expected rows of %d inputs, not the shape %s %s"
              .formatted(layerConf().getNIn(), Arrays.toString(input.shape()), layerId()));
    }
    applyDropOutIfNecessary(training, workspaces);
    INDArray output =
        layerConf().forward(input.castTo(dataType), noisy(training, workspaces), training);
    if (maskArray != null) {
      applyMask(output);
    }
    return workspaces.dup(ArrayType.ACTIVATIONS, output);
  }

  @Override
  public Pair<Gradient, INDArray> backpropGradient(INDArray epsilon, LayerWorkspaceMgr workspaces) {
    assertInputSet(true);
    if (maskArray != null) {
      applyMask(epsilon);
    }
    INDArray before =
        layerConf()
            .backward(input.castTo(dataType), epsilon, noisy(true, workspaces), gradientViews);
    Gradient byParameter = new DefaultGradient();
    byParameter.gradientForVariable().putAll(gradientViews);
    weightNoiseParams.clear();
    return new Pair<>(
        byParameter, backpropDropOutIfPresent(workspaces.dup(ArrayType.ACTIVATION_GRAD, before)));
  }

  private Map<String, INDArray> noisy(boolean training, LayerWorkspaceMgr workspaces) {
    Map<String, INDArray> table = new HashMap<>();
    params.keySet().forEach(key -> table.put(key, getParamWithNoise(key, training, workspaces)));
    return table;
  }

  @Override
  public boolean isPretrainLayer() {
    return false;
  }
}
