package io.loadcast.export;

import io.loadcast.compute.dense.Topology;
import io.loadcast.core.Internal;
import io.loadcast.features.FeatureSet;
import io.loadcast.features.InputRows;
import io.loadcast.learn.graph.Graphs;
import io.loadcast.learn.grnn.Grnn;
import io.loadcast.learn.network.Network;
import io.loadcast.learn.network.NetworkBuilder;
import io.loadcast.learn.rbf.Rbf;
import io.loadcast.series.LoadSeries;
import io.loadcast.state.State;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.deeplearning4j.nn.graph.ComputationGraph;

/**
 * A model's networks as one graph. Its input holds the columns of each feed in turn. The forecast
 * for a lead is the weighted sum of the loads that its outputs stand for, plus a correction.
 */
@Internal
public final class ExportGraph {
  private final ComputationGraph graph;
  private final List<ExportInputs> feeds;
  private final List<Output> outputs;
  private final BiFunction<LoadSeries, Integer, Shares> shares;
  private final Function<LoadSeries, double[]> correction;

  /** One column of the graph's output; {@code about} says when it counts. */
  private record Output(ExportInputs feed, State about) {}

  /** How much each output counts at each lead of one forecast. */
  private interface Shares {
    double of(int lead, int output);
  }

  private ExportGraph(
      ComputationGraph graph,
      List<Output> outputs,
      BiFunction<LoadSeries, Integer, Shares> shares) {
    this(graph, outputs, shares, history -> new double[0]);
  }

  private ExportGraph(
      ComputationGraph graph,
      List<Output> outputs,
      BiFunction<LoadSeries, Integer, Shares> shares,
      Function<LoadSeries, double[]> correction) {
    this.correction = correction;
    this.graph = graph;
    this.feeds = outputs.stream().map(Output::feed).distinct().toList();
    this.outputs = outputs;
    this.shares = shares;
  }

  /** One network of an ensemble, with its committee's name and its share of the forecast. */
  public record Part(FeatureSet features, Network network, String name, double weight) {}

  /** Networks side by side, an output each, whose blend is then corrected. */
  public static ExportGraph of(List<Part> parts, Function<LoadSeries, double[]> correction) {
    List<FeatureSet> sets = parts.stream().map(Part::features).distinct().toList();
    List<ExportInputs> feeds = sets.stream().map(ExportInputs::of).toList();
    int[] firsts = new int[sets.size() + 1];
    for (int f = 0; f < sets.size(); f++) {
      firsts[f + 1] = firsts[f] + sets.get(f).width();
    }
    NetworkBuilder assembly = new NetworkBuilder(firsts[sets.size()]);
    IntStream.Builder slots = IntStream.builder();
    List<Output> outputs = new ArrayList<>();
    for (Part part : parts) {
      int f = sets.indexOf(part.features());
      slots.add(assembly.add(part.network(), Topology.range(firsts[f], firsts[f + 1]))[0]);
      outputs.add(new Output(feeds.get(f), weighted(part.name(), part.weight())));
    }
    return new ExportGraph(
        Graphs.of(assembly.build(slots.build().toArray())), outputs, byWeight(outputs), correction);
  }

  public static ExportGraph of(ExportInputs feed, Rbf rbf) {
    return weighing(Graphs.of(rbf), List.of(new Output(feed, weighted("rbf", 1))));
  }

  public static ExportGraph of(ExportInputs feed, Grnn grnn) {
    return weighing(Graphs.of(grnn), List.of(new Output(feed, weighted("grnn", 1))));
  }

  /** A GRNN that gives every lead from one row. */
  public static ExportGraph byLead(ExportInputs feed, Grnn grnn) {
    return new ExportGraph(
        Graphs.of(grnn),
        numbered(feed, "lead", grnn.outputs()),
        (history, leads) -> (lead, output) -> lead == output ? 1 : 0);
  }

  /**
   * A network with an output for each group of days; {@code groups} gives those of so many leads.
   */
  public static ExportGraph byGroup(
      ExportInputs feed, Network network, BiFunction<LoadSeries, Integer, int[]> groups) {
    return new ExportGraph(
        Graphs.of(network),
        numbered(feed, "group", network.topology().outputs()),
        groups.andThen(chosen -> (lead, output) -> chosen[lead] == output ? 1 : 0));
  }

  private static ExportGraph weighing(ComputationGraph graph, List<Output> outputs) {
    return new ExportGraph(graph, outputs, byWeight(outputs));
  }

  private static BiFunction<LoadSeries, Integer, Shares> byWeight(List<Output> outputs) {
    return (history, leads) -> (lead, output) -> outputs.get(output).about().number("weight");
  }

  private static State weighted(String name, double weight) {
    return State.builder().put("name", name).put("weight", weight).build();
  }

  private static List<Output> numbered(ExportInputs feed, String key, int count) {
    return IntStream.rangeClosed(1, count)
        .mapToObj(n -> State.builder().put("name", key + " " + n).put(key, n).build())
        .map(about -> new Output(feed, about))
        .toList();
  }

  public ComputationGraph graph() {
    return graph;
  }

  /** Each column of the input, with its name and scaling. */
  public List<State> inputs() {
    return feeds.stream().flatMap(feed -> feed.inputs().stream()).toList();
  }

  /** Each column of the output, with its name, when it counts and its scaling. */
  public List<State> outputs() {
    return outputs.stream().map(out -> State.joined(out.about(), out.feed().target())).toList();
  }

  /** All that the graph needs to forecast from the end of a history, with a row for each lead. */
  public State example(LoadSeries history, int horizon) {
    List<InputRows> queries = feeds.stream().map(feed -> feed.query().apply(history)).toList();
    Shares share = shares.apply(history, horizon);
    double[][] inputs = new double[horizon][];
    double[][] anchors = new double[horizon][outputs.size()];
    double[][] weights = new double[horizon][outputs.size()];
    double[][] scales = new double[horizon][outputs.size()];
    for (int lead = 0; lead < horizon; lead++) {

      inputs[lead] = row(queries, lead);
      for (int k = 0; k < outputs.size(); k++) {
        ExportInputs feed = outputs.get(k).feed();
        InputRows query = queries.get(feeds.indexOf(feed));
        anchors[lead][k] = feed.anchor(query, lead);
        scales[lead][k] = feed.scale(query, lead);
        weights[lead][k] = share.of(lead, k);
      }
    }
    return State.builder()
        .put("origin", history.grid().format(history.size() - 1))
        .put("inputs", inputs)
        .put("anchors", anchors)
        .put("weights", weights)
        .put("scales", scales)
        .put("corrections", Arrays.copyOf(correction.apply(history), horizon))
        .build();
  }

  /** A query of one row serves every lead. */
  private static double[] row(List<InputRows> queries, int lead) {
    return queries.stream()
        .map(query -> query.inputs()[Math.min(lead, query.inputs().length - 1)])
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }
}
