package io.loadcast.spark;

import io.loadcast.core.InputException;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.TimestampType;
import org.apache.parquet.format.Util;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;

/**
 * Reads Parquet whose times are in nanoseconds, as pandas writes them. Spark gives those only as
 * plain numbers, so a file's footer must say which columns they are.
 */
final class NanosecondTimes {
  /** The footer's length, and the magic number. */
  private static final int TAIL_BYTES = 8;

  private static final String INSTANT = "timestamp_micros(%s div 1000)";
  private static final String LOCAL =
      "TIMESTAMP_NTZ '1970-01-01 00:00:00' + make_dt_interval(cast(%1$s div 86400000000000 as int), 0, 0, cast(%1$s %% 86400000000000 div 1000000000 as int))";

  private NanosecondTimes() {}

  /** The table at a place, whose files are all like this one. */
  static Dataset<Row> read(SparkSession spark, String place, FileStatus first) throws IOException {
    Map<String, TimestampType> times = columns(first, spark.sparkContext().hadoopConfiguration());
    if (!times.isEmpty()) {
      spark.conf().set("spark.sql.legacy.parquet.nanosAsLong", true);
    }
    Dataset<Row> table = spark.read().parquet(place);
    for (StructField field : table.schema().fields()) {
      TimestampType type = times.get(field.name());
      if (type != null && field.dataType().equals(DataTypes.LongType)) {
        String quoted = "`" + field.name().replace("`", "``") + "`";
        table =
            table.withColumn(
                field.name(),
                functions.expr((type.isAdjustedToUTC ? INSTANT : LOCAL).formatted(quoted)));
      }
    }
    return table;
  }

  private static Map<String, TimestampType> columns(FileStatus file, Configuration hadoop)
      throws IOException {
    Map<String, TimestampType> times = new HashMap<>();
    try (FSDataInputStream in = file.getPath().getFileSystem(hadoop).open(file.getPath())) {
      long tail = file.getLen() - TAIL_BYTES;
      in.seek(Math.max(0, tail));
      int length = tail < 0 ? 0 : Integer.reverseBytes(in.readInt());
      if (length <= 0 || length > tail) {
        throw new InputException(
            file.getPath().getName() + " is not Parquet, or is cut short. Copy it again.");
      }
      in.seek(tail - length);
      for (SchemaElement column :
          Util.readFileMetaData(new BufferedInputStream(in), true).getSchema()) {
        if (column.isSetLogicalType() && column.getLogicalType().isSetTIMESTAMP()) {
          times.put(column.getName(), column.getLogicalType().getTIMESTAMP());
        }
      }
    }
    times.values().removeIf(type -> !type.getUnit().isSetNANOS());
    return times;
  }
}
