package org.weftfst.spark;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Comparators;
import java.io.Serializable;
import java.text.Normalizer;
import java.util.List;
import java.util.NavigableMap;
import java.util.OptionalInt;
import java.util.TreeMap;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.weftfst.edit.EditModel;
import org.weftfst.internal.correct.UnlistedWords;
import org.weftfst.internal.correct.WordRanker;
import org.weftfst.internal.nearest.WordList;
import org.weftfst.lexicon.Lexicon;
import org.weftfst.symbols.Tokenizer;
import scala.Tuple2;

/**
 * A lexicon in shards.
 *
 * @param shards each a map of words to their counts
 * @param whole what is known of all the words together
 */
record Register(JavaRDD<NavigableMap<String, Double>> shards, Whole whole) {
  /** The index of so many words takes about 500 MB. */
  private static final int SHARD_WORDS = 2_000_000;

  private static final String ROLE = "the register";

  /** What it takes to rank some of the words as the whole register would. */
  record Whole(Shared<EditModel> model, long size, double total, Shared<WordRanker.Options> options)
      implements Serializable {
    WordRanker ranker(NavigableMap<String, Double> counts) {
      EditModel channel = model.get().conditional();
      double weight = WordRanker.priorWeight(model.get());
      double[] costs =
          counts.values().stream()
              .mapToDouble(count -> weight * (Math.log(total) - Math.log(count)))
              .toArray();
      WordList words = new WordList(List.copyOf(counts.keySet()), costs, channel.inputTokenizer());
      return new WordRanker(channel, channel.memoryless(), words, () -> Lexicon.of(counts), weight)
          .with(options.get());
    }
  }

  static Register of(
      Dataset<?> table,
      OptionalInt shardCount,
      Shared<EditModel> model,
      double unknownRate,
      double errorFree) {
    SparkSession spark = table.sparkSession();
    Tokenizer tokenizer = model.get().inputTokenizer();
    JavaPairRDD<String, Double> counts =
        Tables.counted(table, 1, ROLE)
            .javaRDD()
            .map(Register::entry)
            .filter(entry -> entry._2() > 0)
            .keyBy(entry -> tokenizer.join(tokenizer.split(entry._1())))
            .reduceByKey((a, b) -> new Tuple2<>(Comparators.min(a._1(), b._1()), a._2() + b._2()))
            .mapToPair(entry -> entry._2());
    long size = counts.count();
    checkArgument(size > 0, "the register has no word with a count above 0");
    double total = counts.values().reduce(Double::sum);
    checkArgument(Double.isFinite(total), "the register's counts are too large to add up");
    JavaPairRDD<String, Double> sorted =
        counts.sortByKey(true, shardCount.orElse((int) (1 + (size - 1) / SHARD_WORDS)));
    JavaRDD<NavigableMap<String, Double>> shards =
        sorted.glom().map(Register::shard).filter(shard -> !shard.isEmpty());
    Lazy.Maker<WordRanker.Options> plain = () -> WordRanker.Options.USUAL.withErrorFree(errorFree);
    if (unknownRate == 0) {
      return new Register(shards, new Whole(model, size, total, Shared.of(spark, plain)));
    }
    double weight = WordRanker.priorWeight(model.get());
    double totalPrior =
        -Math.log(
            counts.values().map(count -> Math.pow(count / total, weight)).reduce(Double::sum));
    Lazy.Maker<UnlistedWords> unlisted = unlisted(spark, sorted.keys(), size, model);
    return new Register(
        shards,
        new Whole(
            model,
            size,
            total,
            Shared.of(
                spark,
                () ->
                    plain
                        .make()
                        .withUnlisted(
                            WordRanker.Unlisted.of(unlisted.make(), unknownRate, totalPrior)))));
  }

  private static Tuple2<String, Double> entry(Row row) {
    String word = Tables.whole(row, ROLE).getString(0);
    double count = row.getDouble(1);
    checkArgument(count >= 0 && Double.isFinite(count), "\"%s\" has the count %s", word, count);
    return new Tuple2<>(Normalizer.normalize(word, Normalizer.Form.NFC), count);
  }

  private static NavigableMap<String, Double> shard(List<Tuple2<String, Double>> entries) {
    NavigableMap<String, Double> shard = new TreeMap<>();
    entries.forEach(entry -> shard.put(entry._1(), entry._2()));
    return shard;
  }

  private static Lazy.Maker<UnlistedWords> unlisted(
      SparkSession spark, JavaRDD<String> sorted, long size, Shared<EditModel> model) {
    int stride = UnlistedWords.stride(size);
    List<String> sample =
        List.copyOf(sorted.zipWithIndex().filter(word -> word._2() % stride == 0).keys().collect());
    Shared<UnlistedWords> sampled =
        Shared.of(
            spark, () -> UnlistedWords.ofSample(sample, model.get().conditional().memoryless()));
    if (stride == 1) {
      return sampled::get;
    }
    double listed =
        sorted.glom().map(words -> sampled.get().probability(words)).reduce(Double::sum);
    return () -> sampled.get().standingFor(listed);
  }
}
