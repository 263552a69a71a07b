package io.loadcast.methods.som;

import io.loadcast.core.Internal;
import io.loadcast.optim.ConjugateGradient;
import io.loadcast.optim.Optimiser;
import java.util.List;

/**
 * What is tried for each group's network.
 *
 * @param algorithms some of {@link #ALGORITHMS}
 * @param sizes numbers of hidden units, rising
 * @param variance the share of the inputs' variance that the principal components keep
 * @param fewestRows a group with fewer borrows from its neighbours
 */
@Internal
public record Search(
    List<String> algorithms, List<Integer> sizes, double variance, int fewestRows, long seed) {
  /** The paper's four conjugate-gradient methods, the cheapest first. */
  public static final List<String> ALGORITHMS =
      List.of("scaled", "fletcher-reeves", "polak-ribiere", "powell-beale");

  /** The paper's range of sizes, in steps large enough for validation rows to tell apart. */
  public static final List<Integer> SIZES = List.of(1, 2, 4, 7, 12, 20, 32, 50);

  private static final int STEPS = 120;
  private static final int PATIENCE = 12;

  static Optimiser optimiser(String algorithm) {
    Optimiser optimiser =
        switch (algorithm) {
          case "fletcher-reeves" -> ConjugateGradient.fletcherReeves();
          case "polak-ribiere" -> ConjugateGradient.polakRibiere();
          case "powell-beale" -> ConjugateGradient.powellBeale();
          case "scaled" -> ConjugateGradient.scaled();
          default -> throw new IllegalArgumentException(algorithm);
        };
    return optimiser.withSteps(STEPS).withPatience(PATIENCE);
  }
}
