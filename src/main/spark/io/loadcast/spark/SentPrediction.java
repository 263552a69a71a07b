package io.loadcast.spark;

import io.loadcast.compute.Compute;
import io.loadcast.core.InputException;
import io.loadcast.core.Listener;
import io.loadcast.fleet.Fleet;
import io.loadcast.fleet.FleetModel;
import io.loadcast.fleet.FleetPrediction;
import io.loadcast.fleet.SeriesForecast;
import io.loadcast.forecast.Horizon;
import io.loadcast.series.LoadSeries;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkFiles;
import org.jspecify.annotations.Nullable;

/**
 * A prediction that tasks can open. Its zip goes to each executor once, as a file, and each task
 * reads only its own series's model from it.
 *
 * @param file the zip's name among Spark's files
 */
record SentPrediction(String file, FleetModel.Changes changes, List<Double> levels, String horizon)
    implements Serializable {
  /** The zip that this process opened last. Opening reads the name of every series. */
  private static final AtomicReference<Map.@Nullable Entry<String, FleetModel>> OPEN =
      new AtomicReference<>();

  /** Sends a zip to the executors, and gives its name there. */
  static String send(Path zip, SparkContext context) {
    try {
      // Spark knows a file by its name alone, and refuses a second one of that name.
      Path copy = Files.createTempFile("loadcast-model", ".zip");
      copy.toFile().deleteOnExit();
      try (OutputStream out = Files.newOutputStream(copy)) {
        Files.copy(zip, out);
      }
      context.addFile(copy.toUri().toString());
      return String.valueOf(copy.getFileName());
    } catch (IOException e) {
      throw new InputException(
          zip + " cannot be copied for the executors (" + e + "). Make room in java.io.tmpdir.", e);
    }
  }

  static SentPrediction of(FleetPrediction prediction, String file) {
    return new SentPrediction(
        file, prediction.model().changes(), prediction.levels(), prediction.horizon().toString());
  }

  /** The prediction, within a task. */
  FleetPrediction open() {
    Map.Entry<String, FleetModel> open = OPEN.get();
    if (open == null || !open.getKey().equals(file)) {
      open = Map.entry(file, FleetModel.read(Path.of(SparkFiles.get(file))));
      OPEN.set(open);
    }
    return new FleetPrediction(open.getValue().with(changes), levels, Horizon.restore(horizon));
  }

  /** What {@link FleetPrediction.Job} does, in a form that can be sent. */
  record Job(SentPrediction prediction, long commonEnd)
      implements Fleet.Job<SeriesForecast>, Serializable {
    @Override
    public SeriesForecast run(LoadSeries series, Compute share, Listener listener) {
      return new FleetPrediction.Job(prediction.open(), commonEnd).run(series, share, listener);
    }
  }
}
