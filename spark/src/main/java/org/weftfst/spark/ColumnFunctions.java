package org.weftfst.spark;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;

import com.google.common.primitives.Ints;
import java.io.Serializable;
import java.util.List;
import java.util.function.BiFunction;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.api.java.UDF2;
import org.apache.spark.sql.expressions.UserDefinedFunction;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.weftfst.decode.Candidate;
import org.weftfst.decode.Corrector;
import org.weftfst.decode.Rewriter;
import org.weftfst.edit.Alignment;
import org.weftfst.edit.EditModel;
import org.weftfst.english.English;
import org.weftfst.ops.Applier;

/** The functions of one row, as Spark's user-defined functions. A null argument gives a null. */
record ColumnFunctions(RowLimits limits) {
  private static final StructType EDIT =
      new StructType().add("input", DataTypes.StringType).add("output", DataTypes.StringType);
  private static final StructType ALIGNMENT =
      new StructType()
          .add("edits", DataTypes.createArrayType(EDIT))
          .add("cost", DataTypes.DoubleType);

  private interface RowFunction extends BiFunction<String, Object, Object>, Serializable {}

  private interface Search extends BiFunction<String, Integer, List<Candidate>>, Serializable {}

  UserDefinedFunction distance(Shared<EditModel> model) {
    return udf(DataTypes.DoubleType, (x, y) -> model.get().distance(x, text(y)));
  }

  UserDefinedFunction align(Shared<EditModel> model) {
    return udf(
        ALIGNMENT,
        (x, y) -> {
          Alignment best = model.get().align(x, text(y));
          return RowFactory.create(
              best.edits().stream()
                  .map(edit -> RowFactory.create(edit.input(), edit.output()))
                  .toList(),
              best.cost());
        });
  }

  UserDefinedFunction correct(Shared<Corrector> corrector) {
    return best((y, k) -> corrector.get().correct(y, k));
  }

  UserDefinedFunction transduce(Shared<Rewriter> rewriter) {
    return best((x, k) -> rewriter.get().rewrite(x, k));
  }

  UserDefinedFunction rewrite(Shared<Applier> applier) {
    return best(
        (x, k) ->
            applier.get().best(x, k).stream().map(y -> new Candidate(y.text(), y.cost())).toList());
  }

  static boolean hasEnglish() {
    return ColumnFunctions.class.getResource("/org/weftfst/english/English.class") != null;
  }

  UserDefinedFunction spell() {
    checkState(hasEnglish(), "spell needs the jar of Weft's module english; add it to --jars");
    RowLimits policy = limits;
    UDF1<@Nullable Object, @Nullable String> function =
        text ->
            text == null
                ? null
                : policy.counted(policy.attempt(() -> English.speller().correct(text(text))));
    return functions.udf(function, DataTypes.StringType);
  }

  private UserDefinedFunction best(Search search) {
    return udf(
        DataTypes.createArrayType(Tables.CANDIDATE),
        (text, k) ->
            search.apply(text, answers(k)).stream()
                .map(found -> RowFactory.create(found.text(), found.cost()))
                .toList());
  }

  private UserDefinedFunction udf(DataType type, RowFunction work) {
    RowLimits policy = limits;
    UDF2<@Nullable Object, @Nullable Object, @Nullable Object> function =
        (a, b) ->
            a == null || b == null
                ? null
                : policy.counted(policy.attempt(() -> work.apply(text(a), b)));
    return functions.udf(function, type);
  }

  /** Spark does not check the arguments of a Java function. */
  private static String text(Object value) {
    checkArgument(value instanceof String, "Weft's functions take strings, and %s is none", value);
    return (String) value;
  }

  private static int answers(Object k) {
    checkArgument(
        k instanceof Integer || k instanceof Long, "the number of answers cannot be '%s'", k);
    return Ints.saturatedCast(((Number) k).longValue());
  }
}
