package io.loadcast.cli;

import io.loadcast.cli.terminal.Terminal;
import io.loadcast.core.InputException;
import io.loadcast.fleet.FleetModel;
import io.loadcast.serve.ForecastService;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Answers a request by running {@code predict} itself, on a model that is open already. */
final class ServedPredict implements ForecastService {
  private static final Commands.Entry PREDICT = Commands.named("predict");

  /** Options for the machine, the page and the terminal, which are not a client's to set. */
  private static final Set<Class<?>> WITHHELD =
      Set.of(
          FleetOptions.class, ComputeOptions.class, ReportOption.class, Subcommand.General.class);

  @Override
  public List<Parameter> parameters() {
    CommandSpec spec = new Invocation(PREDICT).spec();
    List<OptionSpec> options = new ArrayList<>(spec.options());
    spec.mixins().values().stream()
        .filter(mixin -> WITHHELD.contains(mixin.userObject().getClass()))
        .forEach(mixin -> options.removeAll(mixin.options()));
    options.removeIf(
        option ->
            option.longestName().equals("--format")
                || List.of(option.auxiliaryTypes()).contains(Path.class));
    return options.stream()
        .map(
            option ->
                new Parameter(
                    option.longestName().substring(2),
                    option.arity().max() == 0 ? "" : option.paramLabel().replace("|FILE", ""),
                    option.isMultiValue(),
                    String.join(" ", option.description()).replace(", or a file of dates", "")))
        .toList();
  }

  @Override
  public Result forecast(FleetModel model, Request request) {
    // Each value is joined to its option, so none can be taken for an option or a file.
    List<String> words =
        new ArrayList<>(List.of(PREDICT.name(), request.csv() ? "--format=csv" : "--format=json"));
    Invocation invocation = new Invocation(PREDICT);
    for (Map.Entry<String, String> given : request.query()) {
      String option = "--" + given.getKey();
      boolean bare =
          given.getValue().isEmpty() && invocation.spec().findOption(option).arity().max() == 0;
      words.add(bare ? option : option + "=" + given.getValue());
    }
    request.joins().forEach(file -> words.add("--join=" + file));
    words.addAll(List.of("--", "model.zip"));
    request.data().forEach(file -> words.add(file.toString()));
    StringWriter rows = new StringWriter();
    Session session = new Session(rows, Terminal.PLAIN, Writer.nullWriter(), Terminal.PLAIN);
    try {
      ((PredictCommand) invocation.parsed(words)).answer(model, session);
    } catch (InputException e) {
      throw new InputException(Flags.reword(String.valueOf(e.getMessage())), e);
    } finally {
      session.finish();
    }
    return new Result(
        rows.toString(), session.heard().notices(), session.heard().warnings(), session.failures());
  }
}
