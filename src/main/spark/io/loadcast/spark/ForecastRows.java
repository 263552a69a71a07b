package io.loadcast.spark;

import io.loadcast.core.InputException;
import io.loadcast.core.Listener;
import io.loadcast.fleet.Outcome;
import io.loadcast.fleet.Recipe;
import io.loadcast.fleet.SeriesForecast;
import io.loadcast.forecast.Forecast;
import io.loadcast.io.ReadOptions;
import io.loadcast.pipeline.Pipeline;
import io.loadcast.reconcile.Total;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.storage.StorageLevel;
import org.slf4j.LoggerFactory;
import scala.Tuple2;

/** Turns the series's forecasts into a table, without their passing through the driver. */
final class ForecastRows {
  static final String ERROR = "error";

  private ForecastRows() {}

  /** The forecasts and then their total, if it has a name. */
  static JavaRDD<Packet> withTotal(JavaRDD<Packet> packets, Recipe recipe) {
    if (recipe.total().isEmpty()) {
      return packets;
    }
    // One task streams through them in order, so that the sum rounds as on a single machine.
    JavaRDD<Packet> total =
        packets
            .mapPartitionsWithIndex(ForecastRows::ranked, false)
            .mapToPair(pair -> pair)
            .repartitionAndSortWithinPartitions(new HashPartitioner(1))
            .values()
            .mapPartitions(all -> List.of(sum(all, recipe)).iterator());
    return packets.union(total.persist(StorageLevel.DISK_ONLY()));
  }

  private static Iterator<Tuple2<Long, Packet>> ranked(int partition, Iterator<Packet> packets) {
    List<Tuple2<Long, Packet>> ranked = new ArrayList<>();
    packets.forEachRemaining(
        packet -> ranked.add(new Tuple2<>(((long) partition << 32) + ranked.size(), packet)));
    return ranked.iterator();
  }

  private static Packet sum(Iterator<Packet> packets, Recipe recipe) {
    return new Packet(
        Outcome.of(
            recipe.total(),
            Listener.SILENT,
            listener -> {
              Total total = Pipeline.reconcile(recipe.total(), recipe.overrides());
              List<String> failed = new ArrayList<>();
              boolean any = false;
              while (packets.hasNext()) {
                Outcome<SeriesForecast> outcome = open(packets.next());
                if (outcome.result() == null) {
                  failed.add(outcome.name());
                } else {
                  outcome.result().addTo(total);
                  any = true;
                }
              }
              if (!any) {
                throw new InputException("all of its series failed.");
              }
              SeriesForecast sum =
                  SeriesForecast.of(total, total.calibrate(), recipe.levels(), failed, listener);
              sum.forecast().notices().forEach(LoggerFactory.getLogger(ForecastRows.class)::warn);
              return Wire.send(sum, false, false, ReadOptions.defaults());
            }));
  }

  private static Outcome<SeriesForecast> open(Packet packet) {
    return packet.open(sent -> (SeriesForecast) ((Wire.Sent) sent).receive().result());
  }

  static Dataset<Row> of(SparkSession spark, JavaRDD<Packet> packets, List<Double> levels) {
    StructType schema =
        new StructType()
            .add("series", DataTypes.StringType, false)
            .add("time", DataTypes.StringType);
    for (String figure : SeriesForecast.figures(levels)) {
      schema = schema.add(figure, DataTypes.DoubleType);
    }
    schema = schema.add(ERROR, DataTypes.StringType);
    int width = schema.size();
    return spark.createDataFrame(
        packets.flatMap(packet -> rows(open(packet), width).iterator()), schema);
  }

  private static List<Row> rows(Outcome<SeriesForecast> outcome, int width) {
    Object[] cells = new Object[width];
    cells[0] = outcome.name();
    if (outcome.result() == null) {
      cells[width - 1] = outcome.failure();
      return List.of(RowFactory.create(cells));
    }
    Forecast forecast = outcome.result().forecast();
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < forecast.size(); i++) {
      Object[] row = cells.clone();
      row[1] = forecast.grid().format(i);
      int column = 2;
      for (Double figure : SeriesForecast.figures(forecast, i)) {
        if (!figure.isNaN()) {
          row[column] = figure;
        }
        column++;
      }
      rows.add(RowFactory.create(row));
    }
    return rows;
  }
}
