package io.loadcast.spark;

import io.loadcast.fleet.Outcome;
import io.loadcast.fleet.SeriesForecast;
import io.loadcast.forecast.Forecast;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** Turns the series's forecasts into a table, without their passing through the driver. */
final class ForecastRows {
  static final String ERROR = "error";

  private ForecastRows() {}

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
        packets.flatMap(packet -> rows(packet.forecast(), width).iterator()), schema);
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
