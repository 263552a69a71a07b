package io.loadcast.cli;

import io.loadcast.core.InputException;
import io.loadcast.forecast.Horizon;
import io.loadcast.io.output.AtomicFile;
import io.loadcast.text.Names;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import picocli.CommandLine;
import picocli.CommandLine.MissingParameterException;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** Parses one command's options, words any mistake in them, and runs it. */
final class Invocation {
  private static final Set<String> OUTPUTS = Set.of("--out", "--save", "--report");
  private static final List<String> SPANS = List.of("--horizon", "--step", "--delay");

  private final Commands.Entry entry;
  private final Subcommand command;
  private final CommandLine parser;

  Invocation(Commands.Entry entry) {
    // Converters for JDBC and java.time types, which no option has, are found by slow reflection.
    System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
    this.entry = entry;
    try {
      this.command = entry.type().getDeclaredConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
    this.parser =
        new CommandLine(command)
            .setCommandName("loadcast " + entry.name())
            .setExpandAtFiles(false)
            .setPosixClusteredShortOptionsAllowed(false)
            // So that what is typed can override a file of options.
            .setOverwrittenOptionsAllowed(true);
  }

  CommandSpec spec() {
    return parser.getCommandSpec();
  }

  void printHelp(Session session) {
    HelpPage.print(entry.summary(), command.examples(), parser, session);
  }

  void run(Arguments arguments, Session session) {
    ParseResult parsed = parse(arguments.words());
    if (parsed.isUsageHelpRequested()) {
      printHelp(session);
      return;
    }
    session.begin(command.verbosity(), command.isStrict());
    checkSpans(parsed);
    if (!checkedOutputs(parsed, arguments.files()).isEmpty()) {
      session.outliveReader();
    }
    command.run(session);
  }

  /** The command with these options set, for a caller that runs it and lets it write no file. */
  Subcommand parsed(List<String> words) {
    checkSpans(parse(words));
    return command;
  }

  /** Sets the command's fields from a command line that starts with its name. */
  ParseResult parse(List<String> words) {
    try {
      return parser.parseArgs(words.subList(1, words.size()).toArray(String[]::new));
    } catch (ParameterException e) {
      throw Failures.cause(e, InputException.class)
          .orElseGet(() -> new InputException(worded(e), e));
    }
  }

  private String worded(ParameterException mistake) {
    String help = "See loadcast " + entry.name() + " --help.";
    if (mistake instanceof UnmatchedArgumentException e) {
      String word = e.getUnmatched().get(0);
      if (!word.startsWith("-")) {
        return entry.name() + " has no use for \"" + word + "\". " + help;
      }
      String name = word.split("=", 2)[0];
      return entry.name() + " has no option " + name + ". " + guess(name) + help;
    }
    if (mistake instanceof MissingParameterException e) {
      ArgSpec missing = e.getMissing().get(0);
      if (missing instanceof OptionSpec option
          && !String.valueOf(e.getMessage()).contains("required option")) {
        return option.longestName() + " needs a value: " + option.paramLabel() + ". " + help;
      }
      String name = missing instanceof OptionSpec option ? option.longestName() + " " : "";
      String example =
          command.examples().stream().filter(l -> !l.startsWith("#")).findFirst().orElse("");
      return entry.name() + " needs " + name + missing.paramLabel() + ", as in: " + example;
    }
    if (mistake.getArgSpec() instanceof OptionSpec option && mistake.getValue() != null) {
      Class<?> type = option.auxiliaryTypes()[0];
      String given = option.longestName() + " " + mistake.getValue();
      if (Set.of(int.class, Integer.class, long.class, Long.class).contains(type)) {
        return given + ": give a whole number.";
      }
      if (Set.of(double.class, Double.class).contains(type)) {
        return given + ": give a number.";
      }
    }
    return mistake.getMessage() + ". " + help;
  }

  private String guess(String typed) {
    String wanted = typed.replaceFirst("^-+", "--");
    List<String> names =
        parser.getCommandSpec().options().stream().map(OptionSpec::longestName).toList();
    return names.stream()
        .filter(name -> wanted.length() > 2 && (name.startsWith(wanted) || wanted.startsWith(name)))
        .findFirst()
        .map(name -> "Did you mean " + name + "? ")
        .orElseGet(() -> Names.guess(wanted, names));
  }

  /** A span is used only once the data's step is known, but a mistyped one need not wait. */
  private static void checkSpans(ParseResult parsed) {
    for (String option : SPANS) {
      String text = parsed.matchedOptionValue(option, "1");
      InputException.at(option, () -> Horizon.parse(text));
    }
  }

  private List<Path> checkedOutputs(ParseResult parsed, List<Path> optionFiles) {
    List<Path> outputs = new ArrayList<>();
    List<Path> inputs = new ArrayList<>(optionFiles);
    for (ArgSpec argument : Set.copyOf(parsed.matchedArgs())) {
      String name = argument instanceof OptionSpec option ? option.longestName() : "";
      if (OUTPUTS.contains(name)) {
        Path path = Path.of(String.valueOf((Object) argument.getValue()));
        // Spark itself refuses a place that exists, and may reach one that is not on this machine.
        boolean remote = name.equals("--out") && command.isWrittenElsewhere();
        if (!OutputOptions.isDash(path) && !remote) {
          outputs.add(path);
        }
      } else if (name.equals("--holidays")
          || Arrays.asList(argument.auxiliaryTypes()).contains(Path.class)) {
        argument.stringValues().forEach(text -> addInput(text, inputs));
      }
    }
    AtomicFile.checkOutputs(outputs, inputs);
    requireKind(parsed, "--report", "html");
    requireKind(parsed, "--save", "zip");
    return outputs;
  }

  /** Taken for a switch, as in {@code --report *.csv}, the option would overwrite a data file. */
  private static void requireKind(ParseResult parsed, String option, String kind) {
    if (parsed.hasMatchedOption(option)) {
      Path path = parsed.matchedOption(option).getValue();
      if (OutputOptions.misleads(path, kind)) {
        throw new InputException(
            "%s %s: this names the file to write, which is a .%s. Give it such a name."
                .formatted(option, path, kind));
      }
    }
  }

  private static void addInput(String text, List<Path> inputs) {
    try {
      inputs.add(Path.of(text.equals("-") ? "/dev/stdin" : text));
    } catch (InvalidPathException e) {
      throw new InputException(text + " is not the name of a file. Check its spelling.", e);
    }
  }
}
