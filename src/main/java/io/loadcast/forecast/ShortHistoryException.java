package io.loadcast.forecast;

import io.loadcast.core.InputException;
import io.loadcast.core.Internal;
import io.loadcast.series.LoadSeries;

/** A history too short, or too full of gaps, for a method. A simpler method may still serve. */
@Internal
public final class ShortHistoryException extends InputException {
  private static final long serialVersionUID = 1L;

  public ShortHistoryException(String model, LoadSeries history, int needed) {
    super(
        history.name()
            + ": too little history. The "
            + model
            + " model needs about "
            + needed
            + " readings of "
            + history.step()
            + " with few gaps, and there are "
            + history.readings()
            + (history.readings() < history.size() ? " in " + history.size() + " intervals" : "")
            + ". Give a longer history or a shorter horizon"
            + (model.equals("auto")
                ? "."
                : ", or use --model auto, which falls back to a simpler model."));
  }
}
