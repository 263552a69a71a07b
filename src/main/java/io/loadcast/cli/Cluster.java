package io.loadcast.cli;

import io.loadcast.compute.Device;
import io.loadcast.core.InputException;
import io.loadcast.core.Internal;
import io.loadcast.core.Listener;
import io.loadcast.fleet.Fleet;
import io.loadcast.fleet.FleetModel;
import io.loadcast.forecast.Horizon;
import io.loadcast.io.ReadOptions;
import io.loadcast.models.NamedForecaster;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * A fleet whose files are read, and whose series are fitted, on other machines. The one
 * implementation is in the builds that have Spark.
 */
@Internal
public interface Cluster extends Fleet {
  /**
   * What to connect to, and what to read there.
   *
   * @param master Spark's address, or empty for the one that {@code spark-submit} was given
   * @param places files, folders or URIs that every machine can reach
   * @param device empty for the default
   */
  record Request(
      String master,
      List<String> places,
      ReadOptions reading,
      Optional<Device> device,
      Listener listener) {}

  /**
   * Starts or joins a cluster.
   *
   * @throws InputException if this build has no Spark, or the cluster or the data is out of reach
   */
  static Cluster connect(Request request) {
    try {
      Class.forName("org.apache.spark.sql.SparkSession", false, Cluster.class.getClassLoader());
      return (Cluster)
          Class.forName("io.loadcast.spark.SparkCluster")
              .getMethod("connect", Request.class)
              .invoke(null, request);
    } catch (ClassNotFoundException e) {
      throw new InputException(
          "This build has no Spark. Run ./loadcast in a checkout, which fetches it, or give spark-submit the jar that \"mvn -Pspark package\" makes.",
          e);
    } catch (ReflectiveOperationException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    }
  }

  /**
   * Forecasts every series into a new folder, which the other machines write themselves.
   *
   * @param place Parquet if it ends in {@code .parquet}, and otherwise CSV
   */
  void forecastInto(String place, NamedForecaster forecaster, List<Double> levels, Horizon horizon);

  /** Sends the other machines the zip of the predictions that follow. */
  void send(Path zip);

  /** As {@link #forecastInto}, by the models of the zip that was sent. */
  void predictInto(String place, FleetModel model, List<Double> levels, Horizon horizon);
}
