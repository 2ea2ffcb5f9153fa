package org.weftfst.spark;

import java.io.BufferedWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.weftfst.edit.ConditionalModel;
import org.weftfst.edit.ContextualModel;
import org.weftfst.edit.ContextualTrainer;
import org.weftfst.edit.EditModel;
import org.weftfst.lexicon.Lexicon;
import org.weftfst.pairs.Pair;
import org.weftfst.pairs.Pairs;

/** The steps of {@code spark/benchmark}. Each prints rows of a Markdown table. */
public final class Benchmark {
  private static final int ITERATIONS = 8;

  private Benchmark() {}

  public static void main(String[] args) throws IOException {
    switch (args[0]) {
      case "draw" -> draw(Path.of(args[1]), Integer.parseInt(args[2]), Path.of(args[3]));
      case "local" -> {
        List<Pair> pairs = Pairs.read(Path.of(args[1]));
        train("two threads", args, pairs.size(), trainer -> trainer.threads(2).train(pairs));
      }
      default -> {
        SparkSession spark = SparkSession.builder().getOrCreate();
        try {
          Dataset<Row> pairs =
              spark
                  .read()
                  .option("sep", "\t")
                  .option("quote", "")
                  .schema("x string, y string")
                  .csv(args[1])
                  .na()
                  .fill("");
          if (args[0].equals("spark")) {
            train("Spark", args, pairs.count(), trainer -> SparkTraining.train(trainer, pairs));
          } else {
            apply(pairs, Path.of(args[2]));
          }
        } finally {
          spark.stop();
        }
      }
    }
  }

  /** Writes the real pairs' words, each time with errors drawn from a model of those pairs. */
  private static void draw(Path real, int times, Path file) throws IOException {
    List<Pair> pairs = Pairs.read(real);
    EditModel model = ConditionalModel.trainer().train(pairs);
    SplittableRandom random = new SplittableRandom(1);
    try (BufferedWriter out = Files.newBufferedWriter(file)) {
      for (int round = 0; round < times; round++) {
        for (Pair pair : pairs) {
          String y = model.sample(pair.input(), random);
          out.write(pair.input() + "\t" + (y.isEmpty() ? pair.output() : y) + "\n");
        }
      }
    }
  }

  private static void train(
      String where, String[] args, long pairs, Function<ContextualTrainer, EditModel> training)
      throws IOException {
    int right = Integer.parseInt(args[2]);
    List<Long> ends = new ArrayList<>();
    long start = System.nanoTime();
    EditModel model =
        training.apply(
            ContextualModel.trainer()
                .window(1, right, 1)
                .iterations(ITERATIONS)
                .listener(progress -> ends.add(System.nanoTime())));
    double seconds = (System.nanoTime() - start) / 1e9;
    model.save(Path.of(args[3]));
    System.out.printf(
        Locale.ROOT,
        "| %,d | 1,%d,1 | %s | %,d MiB | %.0f s | %.0f µs | %.1f µs |%n",
        pairs,
        right,
        where,
        Runtime.getRuntime().maxMemory() >> 20,
        seconds,
        2e6 * seconds / pairs,
        2e-3 * (ends.get(ITERATIONS - 1) - ends.get(ITERATIONS - 2)) / pairs);
  }

  private static void apply(Dataset<Row> given, Path data) throws IOException {
    Dataset<Row> pairs = given.repartition(2).cache();
    Lexicon words = Lexicon.read(data.resolve("words.txt"));
    EditModel model = ConditionalModel.trainer().train(Pairs.read(data.resolve("typos.train.tsv")));
    SparkWeft weft = SparkWeft.on(pairs.sparkSession()).model(model).lexicon(words);
    Dataset<Row> register =
        pairs
            .sparkSession()
            .createDataFrame(
                words.words().stream()
                    .map(word -> RowFactory.create(word, Math.exp(-words.cost(word))))
                    .toList(),
                StructType.fromDDL("word string, share double"));
    time("distance", pairs, () -> pairs.select(weft.distance(pairs.col("x"), pairs.col("y"))));
    time("correct", pairs, () -> pairs.select(weft.correct(pairs.col("y"), 1)));
    Dataset<Row> some = pairs.select("y").distinct().limit(10_000).repartition(2).cache();
    for (int shards : new int[] {1, 4}) {
      time(
          "match, " + shards + " shards",
          some,
          () -> weft.unknownRate(0.05).match(some, "y", register, 3, shards));
    }
  }

  private static void time(String job, Dataset<Row> input, Supplier<Dataset<Row>> work) {
    long rows = input.count();
    long start = System.nanoTime();
    work.get().write().format("noop").mode("overwrite").save();
    System.out.printf(
        Locale.ROOT,
        "| %s | %,d | %,.0f µs |%n",
        job,
        rows,
        2e-3 * (System.nanoTime() - start) / rows);
  }
}
