package org.weftfst.spark;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Throwables;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.weftfst.fst.LimitExceededException;

/** Reads users' tables, and lays out Weft's results as Spark's types. */
final class Tables {
  static final StructType CANDIDATE =
      new StructType().add("text", DataTypes.StringType).add("cost", DataTypes.DoubleType);

  private Tables() {}

  /** Returns a table of some columns of strings and then a count, which is 1 if it has none. */
  static Dataset<Row> counted(Dataset<?> table, int strings, String role) {
    StructField[] fields = table.schema().fields();
    checkArgument(
        (fields.length == strings
                || (fields.length == strings + 1
                    && fields[strings].dataType() instanceof NumericType))
            && Stream.of(fields)
                .limit(strings)
                .allMatch(field -> field.dataType().equals(DataTypes.StringType)),
        "%s must have %s of strings, and perhaps then one of counts, not %s",
        role,
        strings == 1 ? "one column" : "two columns",
        table.schema().simpleString());
    Dataset<Row> named =
        table.toDF(IntStream.range(0, fields.length).mapToObj(k -> "c" + k).toArray(String[]::new));
    String count = "c" + strings;
    return named.withColumn(
        count,
        fields.length == strings
            ? functions.lit(1.0)
            : named.col(count).cast(DataTypes.DoubleType));
  }

  /** Refuses a row with a null, which would otherwise be lost without a word. */
  static Row whole(Row row, String role) {
    checkArgument(!row.anyNull(), "%s has a null in the row %s; drop such rows first", role, row);
    return row;
  }

  /** Runs jobs, and throws a task's complaint about the data as one machine would have. */
  static <R> R plainErrors(Supplier<R> jobs) {
    try {
      return jobs.get();
    } catch (Exception e) {
      // Spark throws checked exceptions without declaring them.
      for (Throwable cause : Throwables.getCausalChain(e)) {
        Throwables.throwIfInstanceOf(cause, IllegalArgumentException.class);
        Throwables.throwIfInstanceOf(cause, LimitExceededException.class);
      }
      throw e;
    }
  }
}
