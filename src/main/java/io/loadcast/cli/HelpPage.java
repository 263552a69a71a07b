package io.loadcast.cli;

import io.loadcast.cli.terminal.Terminal;
import io.loadcast.cli.terminal.Terminal.Style;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** A command's help: examples first, then its own options, then those it shares, by subject. */
final class HelpPage {
  private static final int WIDEST = 100;
  private static final int LABEL_COLUMNS = 26;

  private static final List<Map.Entry<Class<?>, String>> SUBJECTS =
      List.of(
          Map.entry(ModelOptions.class, "The model"),
          Map.entry(DataOptions.class, "Reading the data (found from the file where left out)"),
          Map.entry(GroupOptions.class, "Many series"),
          Map.entry(FleetOptions.class, ""),
          Map.entry(ComputeOptions.class, "The machine"),
          Map.entry(OutputOptions.class, "Output"),
          Map.entry(ReportOption.class, ""),
          Map.entry(Subcommand.General.class, "General"));

  private final PrintWriter out;
  private final Terminal terminal;

  private HelpPage(Session session) {
    this.out = session.out();
    this.terminal = session.terminal();
  }

  static void print(String summary, List<String> examples, CommandLine parser, Session session) {
    new HelpPage(session).print(summary, examples, parser.getCommandSpec());
  }

  private void print(String summary, List<String> examples, CommandSpec spec) {
    out.println(terminal.paint(Style.STRONG, "Examples:"));
    for (String line : examples) {
      out.println("  " + (line.startsWith("#") ? terminal.paint(Style.FAINT, line) : line));
    }
    out.println();
    out.println(terminal.paint(Style.STRONG, "Usage: ") + synopsis(spec));
    out.println();
    paragraph("", 0, summary + ". " + String.join(" ", spec.usageMessage().description()));

    List<ArgSpec> own = new ArrayList<>(spec.positionalParameters());
    own.addAll(spec.options());
    List<List<OptionSpec>> shared =
        SUBJECTS.stream().map(subject -> optionsOf(subject.getKey(), spec)).toList();
    shared.forEach(own::removeAll);
    if (!own.isEmpty()) {
      out.println();
      own.forEach(this::describe);
    }
    for (int i = 0; i < SUBJECTS.size(); i++) {
      String heading = SUBJECTS.get(i).getValue();
      if (!shared.get(i).isEmpty() && !heading.isEmpty()) {
        out.println();
        out.println(terminal.paint(Style.STRONG, heading + ":"));
      }
      shared.get(i).forEach(this::describe);
    }
  }

  private static List<OptionSpec> optionsOf(Class<?> mixin, CommandSpec spec) {
    return spec.mixins().values().stream()
        .filter(part -> mixin.isInstance(part.userObject()))
        .flatMap(part -> part.options().stream())
        .toList();
  }

  private static String synopsis(CommandSpec spec) {
    StringBuilder line = new StringBuilder(spec.name());
    for (PositionalParamSpec parameter : spec.positionalParameters()) {
      String label = label(parameter);
      line.append(' ').append(parameter.arity().min() > 0 ? label : "[" + label + "]");
    }
    spec.options().stream()
        .filter(OptionSpec::required)
        .forEach(option -> line.append(' ').append(label(option)));
    return line + " [OPTIONS]";
  }

  private static String label(ArgSpec argument) {
    if (argument instanceof OptionSpec option) {
      String names = String.join(", ", option.names());
      return option.arity().max() == 0 ? names : names + " " + option.paramLabel();
    }
    return argument.paramLabel() + (argument.isMultiValue() ? "..." : "");
  }

  private void describe(ArgSpec argument) {
    if (!argument.hidden()) {
      paragraph("  " + label(argument), LABEL_COLUMNS, String.join(" ", argument.description()));
    }
  }

  private void paragraph(String label, int indent, String text) {
    int width = Math.min(WIDEST, terminal.columns() - 1);
    StringBuilder line = new StringBuilder(label);
    if (!label.isEmpty() && label.length() + 2 > indent) {
      out.println(line);
      line.setLength(0);
    }
    for (String word : text.strip().split(" +", -1)) {
      if (line.length() > indent && line.length() + 1 + word.length() > width) {
        out.println(line);
        line.setLength(0);
      }
      line.append(" ".repeat(line.length() > indent ? 1 : indent - line.length())).append(word);
    }
    out.println(line);
  }
}
