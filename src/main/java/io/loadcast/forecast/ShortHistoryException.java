package io.loadcast.forecast;

import io.loadcast.core.InputException;
import io.loadcast.core.Internal;
import io.loadcast.series.LoadSeries;

/** A history too short, or too full of gaps, for a method. A simpler method may still serve. */
@Internal
public final class ShortHistoryException extends InputException {
  private static final long serialVersionUID = 1L;

  private final String cause;

  public ShortHistoryException(String model, LoadSeries history, int needed) {
    this(
        "%s: too little history. The %s model needs about %d readings of %s with few gaps, and there are %d%s."
            .formatted(
                history.name(),
                model,
                needed,
                history.step(),
                history.readings(),
                history.readings() < history.size() ? " in " + history.size() + " intervals" : ""),
        " Give a longer history or a shorter horizon"
            + (model.equals("auto")
                ? "."
                : ", or use Forecasters.named(auto), which falls back to a simpler model."));
  }

  private ShortHistoryException(String cause, String advice) {
    super(cause + advice);
    this.cause = cause;
  }

  /** The same for a model that is fitted already, whose horizon and method are settled. */
  public ShortHistoryException whenForecasting() {
    return new ShortHistoryException(cause, " Give more of the history, best five weeks or more.");
  }
}
