package io.loadcast.cli;

import io.loadcast.models.Forecasters;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Prints the package's completion script for bash and zsh, from the commands as they are. */
final class Completion {
  private static final String SCRIPT =
      """
      # Tab completion for loadcast. In ~/.bashrc, or after compinit in ~/.zshrc: source THIS-FILE
      if [ -n "${ZSH_VERSION:-}" ]; then
        autoload -U +X bashcompinit && bashcompinit
      fi

      _loadcast() {
        local word=${COMP_WORDS[COMP_CWORD]} choices=''
        if [ "$COMP_CWORD" = 1 ]; then
          choices='%s --help --version'
        else
          case ${COMP_WORDS[1]}:${COMP_WORDS[COMP_CWORD - 1]}:$word in
      %s    esac
        fi
        # With no choice to offer, the shell falls back on the names of files.
        COMPREPLY=($(compgen -W "$choices" -- "$word"))
      }
      complete -o default -F _loadcast loadcast ./loadcast
      """;

  private Completion() {}

  public static void main(String[] args) {
    System.out.print(script());
  }

  static String script() {
    StringBuilder cases = new StringBuilder();
    for (Commands.Entry entry : Commands.ALL) {
      CommandSpec command = new Invocation(entry).spec();
      List<OptionSpec> options = command.options().stream().filter(o -> !o.hidden()).toList();
      addCase(
          cases, entry.name() + ":*:-*", options.stream().map(OptionSpec::longestName).toList());
      for (OptionSpec option : options) {
        addCase(cases, entry.name() + ":" + option.longestName() + ":*", values(option));
      }
    }
    return SCRIPT.formatted(
        Commands.ALL.stream().map(Commands.Entry::name).collect(Collectors.joining(" ")), cases);
  }

  private static List<String> values(OptionSpec option) {
    String label = option.paramLabel();
    return label.matches("[a-z-]+(\\|[a-z-]+)+")
        ? List.of(label.split("\\|"))
        : Map.of("--model", Forecasters.names()).getOrDefault(option.longestName(), List.of());
  }

  private static void addCase(StringBuilder cases, String pattern, List<String> choices) {
    if (!choices.isEmpty()) {
      cases.append("      %s) choices='%s' ;;\n".formatted(pattern, String.join(" ", choices)));
    }
  }
}
