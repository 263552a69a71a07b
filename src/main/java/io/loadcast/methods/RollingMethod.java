package io.loadcast.methods;

import io.loadcast.forecast.ShortHistoryException;
import io.loadcast.io.table.Kind;
import io.loadcast.learn.rolling.RollingPredictor;
import io.loadcast.pipeline.Method;
import io.loadcast.pipeline.Settings;
import io.loadcast.series.LoadSeries;
import java.util.stream.IntStream;

/** A published formula over the last few readings. It learns nothing and uses no drivers. */
interface RollingMethod extends Method {
  @Override
  default DriverUse driverUse(Settings settings) {
    return DriverUse.NONE;
  }

  @Override
  default Kind kind() {
    return Kind.FORMULA;
  }

  @Override
  default boolean canOverfit() {
    return false;
  }

  /** With nothing learned, every forecast is of unseen data, so the bands can use a whole year. */
  @Override
  default int testedSteps(LoadSeries history, int horizon) {
    return Math.max(36, history.step().stepsIn(365));
  }

  /** Feeds a new predictor the end of a history, from the last reading that its window needs. */
  static <P extends RollingPredictor> P fed(P predictor, LoadSeries history, String model) {
    int first = Math.max(0, history.size() - predictor.window());
    while (first > 0 && Double.isNaN(history.load(first))) {
      first--;
    }
    for (int i = first; i < history.size(); i++) {
      predictor.add(history.load(i));
    }
    if (!predictor.isReady()) {
      throw new ShortHistoryException(model, history, predictor.window());
    }
    return predictor;
  }

  static double[] forecasts(RollingPredictor predictor, int horizon) {
    return IntStream.rangeClosed(1, horizon).mapToDouble(predictor::forecast).toArray();
  }
}
