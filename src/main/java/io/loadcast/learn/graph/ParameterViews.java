package io.loadcast.learn.graph;

import io.loadcast.learn.graph.CustomLayer.Parameter;
import io.loadcast.learn.graph.CustomLayer.Role;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.deeplearning4j.nn.api.ParamInitializer;
import org.deeplearning4j.nn.conf.NeuralNetConfiguration;
import org.deeplearning4j.nn.conf.layers.Layer;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.indexing.NDArrayIndex;

/** Cuts a {@link CustomLayer}'s share of a network's flat parameters, or gradients, into views. */
final class ParameterViews implements ParamInitializer {
  @Override
  public long numParams(NeuralNetConfiguration conf) {
    return numParams(conf.getLayer());
  }

  @Override
  public long numParams(Layer layer) {
    return parameters(layer).stream().mapToLong(Parameter::length).sum();
  }

  @Override
  public List<String> paramKeys(Layer layer) {
    return parameters(layer).stream().map(Parameter::key).toList();
  }

  @Override
  public List<String> weightKeys(Layer layer) {
    return keys(layer, Role.WEIGHT);
  }

  @Override
  public List<String> biasKeys(Layer layer) {
    return keys(layer, Role.BIAS);
  }

  @Override
  public boolean isWeightParam(Layer layer, String key) {
    return weightKeys(layer).contains(key);
  }

  @Override
  public boolean isBiasParam(Layer layer, String key) {
    return biasKeys(layer).contains(key);
  }

  @Override
  public Map<String, INDArray> init(
      NeuralNetConfiguration conf, INDArray view, boolean initialise) {
    Map<String, INDArray> views = getGradientsFromFlattened(conf, view);
    views.keySet().forEach(conf::addVariable);
    if (initialise) {
      ((CustomLayer) conf.getLayer()).initialise(views);
    }
    return views;
  }

  @Override
  public Map<String, INDArray> getGradientsFromFlattened(
      NeuralNetConfiguration conf, INDArray view) {
    INDArray flat = view.reshape(view.length());
    Map<String, INDArray> views = new LinkedHashMap<>();
    long start = 0;
    for (Parameter parameter : parameters(conf.getLayer())) {
      INDArray run = flat.get(NDArrayIndex.interval(start, start + parameter.length()));
      views.put(parameter.key(), run.reshape('f', parameter.shape()));
      start += parameter.length();
    }
    return views;
  }

  private static List<String> keys(Layer layer, Role role) {
    return parameters(layer).stream()
        .filter(parameter -> parameter.role() == role)
        .map(Parameter::key)
        .toList();
  }

  private static List<Parameter> parameters(Layer layer) {
    return ((CustomLayer) layer).parameters();
  }
}
