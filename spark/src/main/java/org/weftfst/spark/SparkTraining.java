package org.weftfst.spark;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.weftfst.edit.Trainer;
import org.weftfst.pairs.Pair;

/**
 * Trains on a table of pairs. Executors compute expected counts, Spark adds them up, and the driver
 * maximizes, so no pair comes to the driver. The model is the one that {@link Trainer#train} gives
 * for the same pairs and settings, however they are ordered and partitioned.
 */
public final class SparkTraining {
  /** The cells of a shard's edit tables. Twice as many overflow an executor of 1 GB. */
  private static final double SHARD_CELLS = 1e7;

  private static final String ROLE = "the table of pairs";

  private SparkTraining() {}

  /**
   * Returns a model fitted to a table, in as many shards as there are cores or as memory needs.
   *
   * @param pairs its columns are x, y and perhaps a count. It is read more than once, and must have
   *     the same rows each time
   * @throws IllegalArgumentException if it has other columns, a null, or no pair with a count above
   *     0
   * @throws UnsupportedOperationException as {@link Trainer#trainSharded} does
   */
  public static <M> M train(Trainer<M, ?> trainer, Dataset<?> pairs) {
    return train(trainer, pairs, SparkTraining::enoughShards);
  }

  /** As {@link #train(Trainer, Dataset)}, in a given number of shards. */
  public static <M> M train(Trainer<M, ?> trainer, Dataset<?> pairs, int shards) {
    checkArgument(shards >= 1, "the number of shards must be at least 1, not %s", shards);
    return train(trainer, pairs, table -> shards);
  }

  private static <M> M train(
      Trainer<M, ?> trainer, Dataset<?> pairs, ToIntFunction<Dataset<Row>> shards) {
    Dataset<Row> table = Tables.counted(pairs, 2, ROLE);
    RddShards<List<Pair>> all =
        new RddShards<>(
            pairs.sparkSession(),
            () -> {
              // By a hash, so that a shard that is made again gets the same pairs.
              JavaRDD<Row> rows =
                  table
                      .repartition(shards.applyAsInt(table), table.col("c0"), table.col("c1"))
                      .javaRDD();
              checkArgument(rows.getNumPartitions() > 0, "there are no training pairs");
              return rows.glom().map(SparkTraining::shard);
            });
    try {
      return Tables.plainErrors(() -> trainer.trainSharded(all));
    } finally {
      all.release();
    }
  }

  private static int enoughShards(Dataset<Row> table) {
    double cells =
        table
            .selectExpr("nvl(sum((length(c0) + 1d) * (length(c1) + 1d)), 0d)")
            .first()
            .getDouble(0);
    return Math.max(
        table.sparkSession().sparkContext().defaultParallelism(),
        (int) Math.ceil(cells / SHARD_CELLS));
  }

  private static Lazy.Maker<List<Pair>> shard(List<Row> rows) {
    String[] inputs =
        rows.stream().map(row -> Tables.whole(row, ROLE).getString(0)).toArray(String[]::new);
    String[] outputs = rows.stream().map(row -> row.getString(1)).toArray(String[]::new);
    double[] counts = rows.stream().mapToDouble(row -> row.getDouble(2)).toArray();
    return () ->
        IntStream.range(0, counts.length)
            .mapToObj(k -> new Pair(inputs[k], outputs[k], counts[k]))
            .toList();
  }
}
