package org.weftfst.spark;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;

import com.google.common.collect.Iterators;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.Partitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.Optional;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.api.java.UDF3;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.weftfst.edit.EditModel;
import org.weftfst.internal.correct.Posteriors;
import org.weftfst.internal.correct.WordRanker;
import scala.Tuple2;

/**
 * Matches strings to a {@link Register}. Each shard gives the candidates that one machine would
 * weigh among its words, and the library ranks those of all shards together. A query whose
 * posteriors need more words than were fetched goes on to another round, which fetches more.
 */
final class RegisterJoin {
  /** The most queries that one task puts to a shard, whose index it builds. */
  private static final int BLOCK = 50_000;

  private static final String RESULT = "matches";
  private static final StructType MATCHES =
      new StructType()
          .add(
              "words",
              DataTypes.createArrayType(Tables.CANDIDATE.add("posterior", DataTypes.DoubleType)))
          .add("unlisted", DataTypes.DoubleType);

  private final Register register;
  private final int k;
  private final RowLimits limits;

  RegisterJoin(Register register, int k, RowLimits limits) {
    this.register = register;
    this.k = k;
    this.limits = limits;
  }

  /**
   * The work of one round on executors.
   *
   * @param count how many words it can sum
   * @param thorough whether shards also give their own best words, which the memoryless form misses
   *     if the model rules out most of what that one finds
   */
  private record Round(Register.Whole whole, int k, int count, boolean thorough, RowLimits limits)
      implements Serializable {
    /** Returns each query's candidates in a shard, or none if it is past a limit. */
    Iterator<Tuple2<String, Optional<NavigableMap<String, Double>>>> search(
        NavigableMap<String, Double> shard, List<String> queries) {
      WordRanker ranker = whole.ranker(shard);
      return Iterators.transform(
          queries.iterator(),
          y ->
              new Tuple2<>(
                  y, Optional.ofNullable(limits.attempt(() -> candidates(ranker, shard, y)))));
    }

    private NavigableMap<String, Double> candidates(
        WordRanker ranker, NavigableMap<String, Double> shard, String y) {
      // A ranker needs a word, even if none is possible.
      NavigableMap<String, Double> found = new TreeMap<>(shard.headMap(shard.firstKey(), true));
      ranker.candidates(y, count).forEach(word -> found.put(word, shard.get(word)));
      if (thorough && !ranker.channel.has(EditModel.Property.MEMORYLESS)) {
        ranker.best(y, count, true).forEach(best -> found.put(best.word(), shard.get(best.word())));
      }
      return found;
    }

    /** Returns a query with its matches, or null for them if it is skipped; or else nothing yet. */
    Optional<Row> finish(String y, Optional<NavigableMap<String, Double>> candidates) {
      Posteriors sum =
          candidates.isPresent() ? limits.attempt(() -> sum(y, candidates.get())) : null;
      if (sum == null) {
        return Optional.of(RowFactory.create(y, null));
      }
      if (sum.asked() > count
          || (!thorough && sum.bestFirst().size() < Math.min(sum.asked(), whole.size()))) {
        return Optional.empty();
      }
      List<Row> words =
          Posteriors.accepted(sum.bestFirst(), sum.unlisted())
              .limit(k)
              .map(found -> RowFactory.create(found.word(), found.cost(), sum.of(found.cost())))
              .toList();
      return Optional.of(
          RowFactory.create(
              y,
              RowFactory.create(
                  words.toArray(Row[]::new),
                  sum.ofUnlisted(whole.options().get().unlisted() != null))));
    }

    private Posteriors sum(String y, NavigableMap<String, Double> candidates) {
      WordRanker ranker = whole.ranker(candidates);
      return Posteriors.sum(
          wanted -> wanted > count ? List.of() : ranker.best(y, wanted, true),
          first(k),
          whole.size(),
          ranker.unlistedCost(List.of(y)));
    }
  }

  private static int first(int k) {
    return Math.max(k, Posteriors.FIRST_SUMMED);
  }

  /** A query that one shard skipped is skipped. */
  private static Optional<NavigableMap<String, Double>> union(
      Optional<NavigableMap<String, Double>> a, Optional<NavigableMap<String, Double>> b) {
    if (!a.isPresent() || !b.isPresent()) {
      return Optional.empty();
    }
    a.get().putAll(b.get());
    return a;
  }

  Dataset<Row> apply(Dataset<Row> table, String column) {
    checkArgument(
        Stream.of(table.columns()).noneMatch(RESULT::equalsIgnoreCase),
        "the table has a column '%s' already; rename it",
        RESULT);
    checkArgument(
        table
            .select(table.col(column))
            .schema()
            .fields()[0]
            .dataType()
            .equals(DataTypes.StringType),
        "the column '%s' is not of strings",
        column);
    // Bytes that are no UTF-8 change on their way through Java, and must still find their answer.
    UDF1<@Nullable String, @Nullable String> asJavaReads = y -> y;
    Column query = functions.udf(asJavaReads, DataTypes.StringType).apply(table.col(column));
    JavaRDD<String> queries =
        table
            .select(query)
            .distinct()
            .javaRDD()
            .filter(row -> !row.isNullAt(0))
            .map(row -> row.getString(0));
    Dataset<Row> answers =
        table
            .sparkSession()
            .createDataFrame(
                answers(queries),
                new StructType().add("query", DataTypes.StringType).add(RESULT, MATCHES));
    RowLimits policy = limits;
    UDF3<@Nullable String, @Nullable String, @Nullable Row, @Nullable Row> counting =
        (y, answered, matches) -> {
          checkState(
              y == null || answered != null,
              "the table has changed since it was searched, and now has \"%s\"",
              y);
          return y == null ? null : policy.counted(matches);
        };
    return table
        .join(answers, query.equalTo(answers.col("query")), "left")
        .withColumn(
            RESULT,
            functions
                .udf(counting, MATCHES)
                .apply(query, answers.col("query"), answers.col(RESULT)))
        .drop(answers.col("query"));
  }

  private JavaRDD<Row> answers(JavaRDD<String> queries) {
    Register.Whole whole = register.whole();

    boolean thorough =
        whole.model().get().has(EditModel.Property.SEARCHED_BY_MACHINE)
            || Posteriors.isLast(first(k), whole.size());
    JavaRDD<Row> done = JavaSparkContext.fromSparkContext(queries.context()).emptyRDD();
    JavaRDD<String> open = queries;
    long left = open.count();
    for (int count = first(k); left > 0; count = Posteriors.more(count), thorough = true) {
      Round round = new Round(whole, k, count, thorough, limits);
      Partitioner blocks =
          new HashPartitioner(
              (int)
                  Math.max(
                      Math.min(left, queries.context().defaultParallelism()), 1 + left / BLOCK));
      JavaPairRDD<String, Optional<Row>> results =
          register
              .shards()
              .cartesian(
                  open.mapToPair(y -> new Tuple2<>(y, true)).partitionBy(blocks).keys().glom())
              .flatMapToPair(task -> round.search(task._1(), task._2()))
              .reduceByKey(blocks, RegisterJoin::union)
              .mapToPair(found -> new Tuple2<>(found._1(), round.finish(found._1(), found._2())))
              // A shuffle's files keep the results for both their uses, and need no freeing.
              .partitionBy(blocks);
      done = done.union(results.values().filter(Optional::isPresent).map(Optional::get));
      open = results.filter(result -> !result._2().isPresent()).keys();
      left = open.count();
    }
    return done;
  }
}
