package io.loadcast.models;

import io.loadcast.core.InputException;
import io.loadcast.text.Names;
import java.util.List;

/** Every method, by name. */
final class Catalogue {
  private static final List<Method> METHODS =
      List.of(
          new AutoMethod(), // The default.
          new ParallelMethod(),
          new MlpMethod(),
          new RbfMethod(),
          new GrnnMethod(),
          new SomMethod(),
          new GreyMethod(),
          new TrendMethod(),
          new NaiveMethod());

  private Catalogue() {}

  static List<String> names() {
    return METHODS.stream().map(Method::name).toList();
  }

  static Method named(String name) {
    return METHODS.stream()
        .filter(method -> method.name().equalsIgnoreCase(name.strip()))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "There is no model named \"" + name + "\". " + Names.choices(name, names())));
  }
}
