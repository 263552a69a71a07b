package io.loadcast.features;

import io.loadcast.core.Internal;
import io.loadcast.state.State;
import java.util.List;

/** The inputs of one branch, in the order in which they stand in a row. */
@Internal
public record InputGroup(String name, List<Slot> slots) {
  /** Copies the list. */
  public InputGroup {
    slots = List.copyOf(slots);
  }

  /** One input, by name, with its scaling. */
  record Slot(String name, Scaling scaling) {
    State state() {
      return State.builder().put("name", name).put("scaling", scaling.state()).build();
    }

    static Slot restore(State state) {
      return new Slot(state.text("name"), Scaling.restore(state.child("scaling")));
    }
  }

  public int size() {
    return slots.size();
  }

  /** The inputs' scalings, in order. */
  public List<Scaling> scalings() {
    return slots.stream().map(Slot::scaling).toList();
  }

  /** The inputs' names, in order. */
  public List<String> names() {
    return slots.stream().map(Slot::name).toList();
  }

  State state() {
    return State.builder()
        .put("name", name)
        .putChildren("inputs", slots.stream().map(Slot::state).toList())
        .build();
  }

  static List<InputGroup> restoreAll(State state) {
    List<InputGroup> groups =
        state.children("branches").stream()
            .map(
                group ->
                    new InputGroup(
                        group.text("name"),
                        group.children("inputs").stream().map(Slot::restore).toList()))
            .toList();
    State.require(!groups.isEmpty() && groups.stream().allMatch(g -> g.size() > 0), "branches");
    return groups;
  }

  static List<Slot> slots(List<InputGroup> groups) {
    return groups.stream().flatMap(group -> group.slots.stream()).toList();
  }
}
