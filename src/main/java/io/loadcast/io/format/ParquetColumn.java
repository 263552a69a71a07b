package io.loadcast.io.format;

import io.loadcast.io.cell.Cells;
import io.loadcast.io.cell.NumberText;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.HexFormat;
import java.util.Objects;
import java.util.function.Function;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReaderImpl;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.TimeUnit;
import org.apache.parquet.format.Type;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type.Repetition;
import org.jspecify.annotations.Nullable;

/** One column of a Parquet file, with its values as the text of cells. */
final class ParquetColumn {
  private static final long NANOS = 1_000_000_000;
  private static final int JULIAN_DAY_OF_1970 = 2_440_588;
  private static final int MOST_SCALE = 76;

  private final String file;
  private final SchemaElement element;
  private final ZoneId zone;
  private final ColumnDescriptor descriptor;
  private final Function<ColumnReader, String> text;
  private @Nullable ColumnReader reader;

  ParquetColumn(String file, SchemaElement element, ZoneId zone) {
    this.file = file;
    this.zone = zone;
    this.element = element;
    boolean optional = element.getRepetition_type() == FieldRepetitionType.OPTIONAL;
    PrimitiveTypeName type =
        element.getType() == Type.BYTE_ARRAY
            ? PrimitiveTypeName.BINARY
            : PrimitiveTypeName.valueOf(element.getType().name());
    descriptor =
        new ColumnDescriptor(
            new String[] {element.getName()},
            new PrimitiveType(
                optional ? Repetition.OPTIONAL : Repetition.REQUIRED,
                type,
                element.getType_length(),
                element.getName()),
            0,
            optional ? 1 : 0);
    text = text();
  }

  /** Whether a leaf at the top of the schema has one value a row. */
  static boolean isPlain(SchemaElement element) {
    return element.isSetType() && element.getRepetition_type() != FieldRepetitionType.REPEATED;
  }

  /** The name that pandas gives an index is no name at all. */
  String name() {
    return element.getName().startsWith("__index_level_") ? "" : Cells.trimmed(element.getName());
  }

  /** Moves on to a group of rows. */
  void open(FileChannel channel, ColumnMetaData chunk, long rows) {
    reader =
        new ColumnReaderImpl(
            descriptor,
            new ParquetPages(file, channel, chunk, rows),
            new PrimitiveConverter() {},
            null);
  }

  String next() {
    ColumnReader values = Objects.requireNonNull(reader);
    String cell =
        values.getCurrentDefinitionLevel() < descriptor.getMaxDefinitionLevel()
            ? ""
            : text.apply(values);
    values.consume();
    return cell;
  }

  private Function<ColumnReader, String> text() {
    LogicalType logical = element.isSetLogicalType() ? element.getLogicalType() : new LogicalType();
    ConvertedType converted = element.getConverted_type();
    if (logical.isSetTIMESTAMP()
        || converted == ConvertedType.TIMESTAMP_MILLIS
        || converted == ConvertedType.TIMESTAMP_MICROS) {
      long perSecond =
          logical.isSetTIMESTAMP()
              ? perSecond(logical.getTIMESTAMP().getUnit())
              : converted == ConvertedType.TIMESTAMP_MILLIS ? 1000 : 1_000_000;
      boolean instant = !logical.isSetTIMESTAMP() || logical.getTIMESTAMP().isIsAdjustedToUTC();
      return values -> time(Math.floorDiv(values.getLong() + perSecond / 2, perSecond), instant);
    }
    if (logical.isSetTIME()) {
      long perSecond = perSecond(logical.getTIME().getUnit());
      return values -> LocalTime.ofSecondOfDay(whole(values).longValue() / perSecond).toString();
    }
    if (logical.isSetDATE() || converted == ConvertedType.DATE) {
      return values -> LocalDate.ofEpochDay(values.getInteger()).toString();
    }
    if (logical.isSetDECIMAL() || converted == ConvertedType.DECIMAL) {
      int scale =
          Objects.checkIndex(
              logical.isSetDECIMAL() ? logical.getDECIMAL().getScale() : element.getScale(),
              MOST_SCALE + 1);
      return values -> NumberText.typed(new BigDecimal(whole(values), scale).toPlainString());
    }
    boolean unsigned = converted == ConvertedType.UINT_32;
    return switch (element.getType()) {
      case BOOLEAN -> values -> Boolean.toString(values.getBoolean());
      case INT32 ->
          values ->
              unsigned
                  ? Integer.toUnsignedString(values.getInteger())
                  : Integer.toString(values.getInteger());
      case INT64 -> values -> Long.toString(values.getLong());
      case INT96 -> this::julian;
      // By its shortest digits, so that 0.1 does not become 0.10000000149.
      case FLOAT ->
          values -> NumberText.typed(Double.parseDouble(Float.toString(values.getFloat())));
      case DOUBLE -> values -> NumberText.typed(values.getDouble());
      case BYTE_ARRAY -> values -> Cells.trimmed(values.getBinary().toStringUsingUTF8());
      case FIXED_LEN_BYTE_ARRAY ->
          values -> "0x" + HexFormat.of().formatHex(values.getBinary().getBytes());
    };
  }

  private BigInteger whole(ColumnReader values) {
    return switch (element.getType()) {
      case INT32 -> BigInteger.valueOf(values.getInteger());
      case INT64 -> BigInteger.valueOf(values.getLong());
      default -> new BigInteger(values.getBinary().getBytes());
    };
  }

  private static long perSecond(TimeUnit unit) {
    return unit.isSetMILLIS() ? 1000 : unit.isSetMICROS() ? 1_000_000 : NANOS;
  }

  /** The instant that Spark and Impala write: nanoseconds into a day, and then the Julian day. */
  private String julian(ColumnReader values) {
    ByteBuffer bytes = values.getBinary().toByteBuffer().order(ByteOrder.LITTLE_ENDIAN);
    long second = (bytes.getLong() + NANOS / 2) / NANOS;
    return time(86_400L * (bytes.getInt() - JULIAN_DAY_OF_1970) + second, true);
  }

  private String time(long epochSecond, boolean instant) {
    return instant
        ? OffsetDateTime.ofInstant(Instant.ofEpochSecond(epochSecond), zone).toString()
        : LocalDateTime.ofEpochSecond(epochSecond, 0, ZoneOffset.UTC).toString();
  }
}
