package io.loadcast.features;

import io.loadcast.core.InputException;
import io.loadcast.core.Internal;
import io.loadcast.state.State;
import java.io.Serializable;
import java.util.List;

/** A named group of columns that feeds one branch of the parallel network. */
@Internal
public record Branch(String name, List<String> columns) implements Serializable {
  /** Refuses an empty branch. */
  public Branch {
    columns = List.copyOf(columns);
    if (name.isBlank() || columns.isEmpty() || columns.stream().anyMatch(String::isBlank)) {
      throw new InputException(
          "withBranch("
              + name
              + "): a branch needs a name and columns, as in weather=temperature,wind.");
    }
  }

  public State state() {
    return State.builder().put("name", name).putTexts("columns", columns).build();
  }

  public static Branch restore(State state) {
    return new Branch(state.text("name"), state.texts("columns"));
  }
}
