package io.loadcast.spark;

import io.loadcast.core.InputException;
import io.loadcast.io.ReadOptions;
import io.loadcast.io.output.CsvText;
import io.loadcast.state.State;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;

/** Tables in and out of the places that Spark can reach, as CSV or Parquet. */
final class Tables {
  /** Rarest in ordinary text first. */
  private static final String SEPARATORS = "\t;|,";

  private Tables() {}

  /** The rows of all the places together, matched by their columns' names. */
  static Dataset<Row> read(SparkSession spark, List<String> places, ReadOptions options) {
    State given = options.state();
    String encoding = given.has("encoding") ? given.texts("encoding").get(0) : "UTF-8";
    return places.stream()
        .map(place -> read(spark, place, encoding))
        .reduce((first, second) -> first.unionByName(second, true))
        .orElseThrow();
  }

  private static Dataset<Row> read(SparkSession spark, String place, String encoding) {
    if (place.equals("-") || place.matches("(?i).*\\.(xlsx|xls|zip)")) {
      throw new InputException(
          place
              + ": Spark reads CSV with one line of headings, or Parquet. Make such a file with loadcast clean.");
    }
    FileStatus first =
        firstFile(spark, place)
            .orElseThrow(
                () -> new InputException(place + ": there is no such file. Check the path."));
    if (isParquet(place) || isParquet(first.getPath().getName())) {
      try {
        return NanosecondTimes.read(spark, place, first);
      } catch (IOException e) {
        throw unreachable(place, e);
      }
    }
    List<String> heading = spark.read().textFile(place).takeAsList(1);
    if (heading.isEmpty()) {
      throw new InputException(place + " is empty. Check the file.");
    }
    int separator =
        SEPARATORS.chars().filter(c -> heading.get(0).indexOf(c) >= 0).findFirst().orElse(',');
    return spark
        .read()
        .option("header", true)
        .option("sep", Character.toString(separator))
        .option("encoding", encoding)
        .option("escape", "\"")
        .option("enforceSchema", false)
        .option("mode", "FAILFAST")
        .csv(place);
  }

  /** The first file that a place names or holds, other than Spark's own markers. */
  private static Optional<FileStatus> firstFile(SparkSession spark, String place) {
    Path path = new Path(place);
    try {
      FileSystem system = path.getFileSystem(spark.sparkContext().hadoopConfiguration());
      FileStatus[] matches = system.globStatus(path);
      if (matches == null || matches.length == 0) {
        return Optional.empty();
      }
      FileStatus first = matches[0];
      while (first.isDirectory()) {
        FileStatus[] within =
            system.listStatus(first.getPath(), p -> !p.getName().matches("[_.].*"));
        if (within.length == 0) {
          return Optional.empty();
        }
        first = within[0];
      }
      return Optional.of(first);
    } catch (IOException e) {
      throw unreachable(place, e);
    }
  }

  /** Refuses a place that exists, since Spark would empty it before it had written anything. */
  static void requireNew(SparkSession spark, String place) {
    Path path = new Path(place);
    try {
      if (path.getFileSystem(spark.sparkContext().hadoopConfiguration()).exists(path)) {
        throw new InputException(
            place
                + " exists, and Spark writes only a new folder. Remove it, or give another name.");
      }
    } catch (IOException e) {
      throw unreachable(place, e);
    }
  }

  /** Writes through Spark's committer, which keeps one attempt of each task. */
  static void write(Dataset<Row> table, String place) {
    if (isParquet(place)) {
      table.write().parquet(place);
    } else {
      Column inert =
          functions
              .udf((UDF1<String, String>) CsvText::inert, DataTypes.StringType)
              .apply(table.col("series"));
      table
          .withColumn("series", inert)
          .write()
          .option("header", true)
          .option("escape", "\"")
          .csv(place);
    }
  }

  private static boolean isParquet(String place) {
    return place.matches("(?i).*\\.parquet/*");
  }

  private static InputException unreachable(String place, IOException cause) {
    return new InputException(
        place
            + " cannot be reached ("
            + cause.getMessage()
            + "). Check the address and Hadoop's settings.",
        cause);
  }
}
