package org.weftfst.spark;

import static com.google.common.base.Preconditions.checkArgument;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.BiConsumer;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.expressions.UserDefinedFunction;
import org.apache.spark.sql.functions;
import org.jspecify.annotations.Nullable;
import org.weftfst.decode.Corrector;
import org.weftfst.decode.Rewriter;
import org.weftfst.edit.EditModel;
import org.weftfst.internal.alphabet.Limits;
import org.weftfst.internal.correct.Chances;
import org.weftfst.internal.files.InputFiles;
import org.weftfst.io.OpenFstBinary;
import org.weftfst.lexicon.Lexicon;
import org.weftfst.ops.Applier;
import org.weftfst.rules.Regex;

/**
 * Applies a model, a lexicon or a grammar to the columns of Spark's tables.
 *
 * <pre>{@code
 * SparkWeft weft = SparkWeft.on(spark).modelFile("typos.weft").lexiconFile("words.txt");
 * queries.withColumn("best", weft.correct(col("typed"), 5));
 * }</pre>
 *
 * <p>A null gives a null. Files are read from the driver's own disk, and what they hold is loaded
 * once on each executor. This is a builder: a setter changes it for the columns made afterwards,
 * and it belongs to one thread. Asking for a function before setting what it needs is an {@link
 * IllegalStateException}.
 */
public final class SparkWeft {
  private final SparkSession spark;
  private RowLimits limits;
  private @Nullable Shared<EditModel> model;
  private @Nullable Shared<Rewriter> rewriter;
  private @Nullable Shared<Applier> grammar;
  private @Nullable Lexicon lexicon;
  private double unknownRate;
  private double errorFree;

  /** Made when first needed, and again after a change of what it is made of. */
  private @Nullable Shared<Corrector> corrector;

  private SparkWeft(SparkSession spark) {
    this.spark = spark;
    limits = new RowLimits(false, spark.sparkContext().longAccumulator("Weft: rows past a limit"));
  }

  /** Starts with no model, lexicon or grammar. */
  public static SparkWeft on(SparkSession spark) {
    return new SparkWeft(spark);
  }

  /** Sets the edit model. One with a user's own features cannot travel, and is refused. */
  public SparkWeft model(EditModel model) throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    model.save(file);
    return withModel(file.toByteArray(), "the model for Spark");
  }

  /** As {@link #model}, from a file. */
  public SparkWeft modelFile(String path) throws IOException {
    return withModel(contentOf(path), path);
  }

  private static byte[] contentOf(String path) throws IOException {
    try (InputStream in = InputFiles.open(Path.of(path))) {
      return in.readAllBytes();
    }
  }

  private SparkWeft withModel(byte[] file, String name) throws IOException {
    Shared<EditModel> shared =
        Shared.read(spark, () -> EditModel.load(new ByteArrayInputStream(file), name));
    model = shared;
    rewriter = Shared.of(spark, () -> Rewriter.of(shared.get()));
    corrector = null;
    return this;
  }

  /** Sets the words that {@link #correct} chooses from. */
  public SparkWeft lexicon(Lexicon words) {
    lexicon = words;
    corrector = null;
    return this;
  }

  /** As {@link #lexicon}, from a file that {@link Lexicon#read(Path)} reads. */
  public SparkWeft lexiconFile(String path) throws IOException {
    return lexicon(Lexicon.read(Path.of(path)));
  }

  /** Sets the grammar of {@link #rewrite} to an expression or a script of {@link Regex}. */
  public SparkWeft grammar(String expression) {
    grammar = Shared.checked(spark, () -> Applier.of(Regex.compile(expression)));
    return this;
  }

  /** Sets the grammar of {@link #rewrite} to a machine in OpenFst's binary format. */
  public SparkWeft grammarFile(String path) throws IOException {
    byte[] file = contentOf(path);
    grammar =
        Shared.read(
            spark, () -> Applier.of(OpenFstBinary.read(new ByteArrayInputStream(file), path)));
    return this;
  }

  /** Sets {@link Corrector#unknownRate} for {@link #correct} and {@link #match}. */
  public SparkWeft unknownRate(double chance) {
    Chances.checkUnknownRate(chance);
    unknownRate = chance;
    corrector = null;
    return this;
  }

  /** Sets {@link Corrector#errorFree} for {@link #correct} and {@link #match}. */
  public SparkWeft errorFree(double chance) {
    Chances.checkErrorFree(chance);
    errorFree = chance;
    corrector = null;
    return this;
  }

  /**
   * Sets whether a row past one of Weft's limits, such as a string that is too long, gives a null
   * and is counted. By default it fails the job.
   */
  public SparkWeft skipOverLimit(boolean skip) {
    limits = new RowLimits(skip, limits.skipped());
    return this;
  }

  /**
   * Returns how many results were null for being past a limit. It is an accumulator, so a row
   * counts again whenever Spark computes it again.
   */
  public long skipped() {
    return limits.skipped().sum();
  }

  /** Returns {@link EditModel#distance}, as a double. */
  public Column distance(Column x, Column y) {
    return functions().distance(model()).apply(x, y);
  }

  /** Returns {@link EditModel#align}, as a struct of {@code edits} and {@code cost}. */
  public Column align(Column x, Column y) {
    return functions().align(model()).apply(x, y);
  }

  /** Returns {@link Corrector#correct}, as an array of structs of {@code text} and {@code cost}. */
  public Column correct(Column y, int k) {
    return functions().correct(corrector()).apply(y, answers(k));
  }

  /** Returns the model's k best outputs, by {@link Rewriter#rewrite}, as such an array. */
  public Column transduce(Column x, int k) {
    Limits.checkAnswers(k, 1);
    return functions().transduce(needed(rewriter, "model")).apply(x, answers(k));
  }

  /** Returns the grammar's k best outputs, as such an array. It is empty if there are none. */
  public Column rewrite(Column x, int k) {
    return functions().rewrite(needed(grammar, "grammar")).apply(x, answers(k));
  }

  /** Returns English text with its spelling corrected. It needs the jar of the module english. */
  public Column spell(Column text) {
    return functions().spell().apply(text);
  }

  /**
   * Registers for SQL each function above for which all is set. With the prefix {@code weft_}, they
   * are {@code weft_distance(x, y)}, {@code weft_correct(y, k)} and so on.
   */
  public SparkWeft registerSql(String prefix) {
    BiConsumer<String, UserDefinedFunction> register =
        (name, function) -> spark.udf().register(prefix + name, function);
    if (model != null) {
      register.accept("distance", functions().distance(model()));
      register.accept("align", functions().align(model()));
      register.accept("transduce", functions().transduce(needed(rewriter, "model")));
    }
    if (model != null && lexicon != null) {
      register.accept("correct", functions().correct(corrector()));
    }
    if (grammar != null) {
      register.accept("rewrite", functions().rewrite(grammar));
    }
    if (ColumnFunctions.hasEnglish()) {
      register.accept("spell", functions().spell());
    }
    return this;
  }

  /**
   * Matches a column of strings to a register of any size, in shards of up to two million words.
   * The answers are those of {@link Corrector#match}, {@linkplain Corrector#caseSensitive case
   * sensitive}, with the register's words in sorted order as the lexicon. The search runs in this
   * call, and the table is read again for the result, so it must have the same rows each time.
   *
   * @param register its columns are a word and perhaps a count; words with the same symbols are
   *     one, with the sum
   * @return the table with one more column, {@code matches}: a struct of {@code words}, an array of
   *     up to k structs of {@code text}, {@code cost} and {@code posterior}; and {@code unlisted}
   * @throws IllegalArgumentException if the register has other columns, a null, a negative count or
   *     no word, or if the column is not of strings
   */
  public Dataset<Row> match(Dataset<?> table, String column, Dataset<?> register, int k) {
    return join(table, column, register, k, OptionalInt.empty());
  }

  /** As {@link #match(Dataset, String, Dataset, int)}, with the register in so many shards. */
  public Dataset<Row> match(
      Dataset<?> table, String column, Dataset<?> register, int k, int shards) {
    checkArgument(shards >= 1, "the number of shards must be at least 1, not %s", shards);
    return join(table, column, register, k, OptionalInt.of(shards));
  }

  private Dataset<Row> join(
      Dataset<?> table, String column, Dataset<?> register, int k, OptionalInt shards) {
    Limits.checkAnswers(k);
    return Tables.plainErrors(
        () ->
            new RegisterJoin(
                    Register.of(register, shards, model(), unknownRate, errorFree), k, limits)
                .apply(table.toDF(), column));
  }

  private ColumnFunctions functions() {
    return new ColumnFunctions(limits);
  }

  private Shared<EditModel> model() {
    return needed(model, "model");
  }

  private static <T> T needed(@Nullable T value, String name) {
    if (value == null) {
      throw new IllegalStateException(
          "this needs a " + name + "; call " + name + "() or " + name + "File() first");
    }
    return value;
  }

  private static Column answers(int k) {
    Limits.checkAnswers(k);
    return functions.lit(k);
  }

  private Shared<Corrector> corrector() {
    if (corrector == null) {
      Shared<EditModel> edits = model();
      Lexicon listed = needed(lexicon, "lexicon");
      Map<String, Double> shares = new LinkedHashMap<>();
      listed.words().forEach(word -> shares.put(word, Math.exp(-listed.cost(word))));
      double unknown = unknownRate;
      double unchanged = errorFree;
      corrector =
          Shared.checked(
              spark,
              () ->
                  Corrector.of(edits.get(), Lexicon.of(shares))
                      .errorFree(unchanged)
                      .unknownRate(unknown));
    }
    return corrector;
  }
}
