package io.loadcast.pipeline;

import io.loadcast.core.InputException;
import io.loadcast.core.Internal;
import io.loadcast.features.Branch;
import io.loadcast.state.State;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** The checked values of a method's settings, and the branches that the user named. */
@Internal
public final class Settings {
  private final Method method;
  private final Map<String, String> given;
  private final List<Branch> branches;

  private Settings(Method method, Map<String, String> given, List<Branch> branches) {
    this.method = method;
    this.given = given;
    this.branches = List.copyOf(branches);
  }

  public static Settings standard(Method method) {
    return new Settings(method, Map.of(), List.of());
  }

  public Settings with(String key, String value) {
    Setting setting = setting(key.strip().toLowerCase(Locale.ROOT));
    String tidy = value.replace(" ", "").toLowerCase(Locale.ROOT);
    setting.check(tidy);
    Map<String, String> more = new TreeMap<>(given);
    more.put(setting.key(), tidy);
    return new Settings(method, more, branches);
  }

  public Settings with(Branch branch) {
    if (!method.takesBranches()) {
      throw new InputException(
          "withBranch("
              + branch.name()
              + "): the "
              + method.name()
              + " model has no branches. Use Forecasters.named(parallel).");
    }
    if (branches.stream().anyMatch(other -> other.name().equals(branch.name()))) {
      throw new InputException(
          "withBranch(" + branch.name() + ") is given twice. List all of its columns in one.");
    }
    List<Branch> more = new ArrayList<>(branches);
    more.add(branch);
    return new Settings(method, given, more);
  }

  /** The branches in order, the hub last; empty if the model is to make its own. */
  public List<Branch> branches() {
    return branches;
  }

  public boolean offers(String key) {
    return method.settings().stream().anyMatch(setting -> setting.key().equals(key));
  }

  public String text(String key) {
    return given.getOrDefault(key, setting(key).standard());
  }

  public boolean isAuto(String key) {
    return text(key).equals(Setting.AUTO);
  }

  public int whole(String key) {
    return Integer.parseInt(text(key));
  }

  /** The value, or {@code chosen} where it is left to the model. */
  public int whole(String key, int chosen) {
    return isAuto(key) ? chosen : whole(key);
  }

  public int[] wholes(String key) {
    return Arrays.stream(text(key).split(",", -1)).mapToInt(Integer::parseInt).toArray();
  }

  /** The parts of a list, in lower case and without spaces. */
  public List<String> texts(String key) {
    return text(key).isEmpty() ? List.of() : List.of(text(key).split(",", -1));
  }

  public double number(String key) {
    return Double.parseDouble(text(key));
  }

  /** The settings that were given, as they would be typed. */
  @Override
  public String toString() {
    List<String> parts = new ArrayList<>();
    given.forEach((key, value) -> parts.add(key + "=" + value));
    return parts.isEmpty() ? "defaults" : String.join(" ", parts);
  }

  /** Every setting is saved, so that retraining keeps it even if its standard value moves. */
  State state() {
    State.Builder values = State.builder();
    method.settings().forEach(setting -> values.put(setting.key(), text(setting.key())));
    return State.builder()
        .put("values", values.build())
        .putChildren("branches", branches.stream().map(Branch::state).toList())
        .build();
  }

  static Settings restore(Method method, State state) {
    Settings settings = standard(method);
    State values = state.child("values");
    for (String key : values.entries().keySet()) {
      State.require(settings.offers(key), key);
      if (!values.text(key).equals(settings.text(key))) {
        settings = settings.with(key, values.text(key));
      }
    }
    for (State branch : state.children("branches")) {
      settings = settings.with(Branch.restore(branch));
    }
    return settings;
  }

  private Setting setting(String key) {
    return Setting.find(method.name(), method.settings(), key);
  }
}
