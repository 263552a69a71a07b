package io.loadcast.methods;

import io.loadcast.compute.Compute;
import io.loadcast.core.InputException;
import io.loadcast.core.Internal;
import io.loadcast.pipeline.FittedModel;
import io.loadcast.pipeline.Method;
import io.loadcast.state.State;
import io.loadcast.text.Names;
import java.util.List;

/** Every method, by name. */
@Internal
public final class Catalogue {
  private static final List<Method> METHODS =
      List.of(
          new AutoMethod(), // The default.
          new PooledMethod(),
          new ParallelMethod(),
          new MlpMethod(),
          new RbfMethod(),
          new GrnnMethod(),
          new SomMethod(),
          new GreyMethod(),
          new TrendMethod(),
          new NaiveMethod());

  private Catalogue() {}

  public static List<String> names() {
    return METHODS.stream().map(Method::name).toList();
  }

  /** The model that a zip's manifest holds. */
  public static FittedModel restore(State state, Compute compute) {
    return FittedModel.restore(named(state.text("model")), state, compute);
  }

  public static Method named(String name) {
    return METHODS.stream()
        .filter(method -> method.name().equalsIgnoreCase(name.strip()))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "There is no model named \"" + name + "\". " + Names.choices(name, names())));
  }
}
