package org.weftfst.spark;

import java.util.ArrayList;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;
import org.weftfst.pairs.Shards;

/**
 * Shards that are the partitions of an RDD, one in each. What {@link #map} makes is cached in
 * memory. A shard that is evicted, lost with its executor or wanted on another is made again.
 */
final class RddShards<S> implements Shards<S> {
  /** About how many results are added up in one place. Each may take tens of megabytes. */
  private static final int FAN_IN = 4;

  private final SparkSession spark;
  private final JavaRDD<Lazy<S>> rdd;

  /** The task that made these shards, unless they are the first. */
  private @Nullable Shared<?> madeBy;

  private final List<RddShards<?>> derived = new ArrayList<>();

  RddShards(SparkSession spark, JavaRDD<Lazy<S>> rdd) {
    this.spark = spark;
    this.rdd = rdd;
  }

  @Override
  public <T> Shards<T> map(Task<S, T> task) {
    Shared<Task<S, T>> shared = Shared.of(spark, () -> task);
    RddShards<T> mapped =
        new RddShards<>(
            spark, rdd.map(shard -> next(shard, shared)).persist(StorageLevel.MEMORY_ONLY()));
    mapped.madeBy = shared;
    derived.add(mapped);
    return mapped;
  }

  /** The new shard keeps only the way to make the old one, which can thus be evicted. */
  private static <S, T> Lazy<T> next(Lazy<S> shard, Shared<Task<S, T>> task) {
    Lazy.Maker<S> earlier = shard.maker;
    return new Lazy<>(() -> task.get().apply(earlier.make()), task.get().apply(shard.get()));
  }

  @Override
  public <R> R reduce(Task<S, R> task, Merge<R> merge) {
    Shared<Task<S, R>> shared = Shared.of(spark, () -> task);
    int depth = (int) Math.ceil(Math.log(rdd.getNumPartitions()) / Math.log(FAN_IN));
    try {
      return rdd.map(shard -> Lazy.of(shared.get().apply(shard.get())))
          .treeReduce((a, b) -> Lazy.of(merge.apply(a.get(), b.get())), Math.max(2, depth))
          .get();
    } finally {
      shared.broadcast().destroy();
    }
  }

  /** Frees these shards, and all that were made of them. */
  @Override
  public void release() {
    derived.forEach(RddShards::release);
    if (madeBy != null) {
      rdd.unpersist(false);
      madeBy.broadcast().destroy();
      madeBy = null;
    }
  }
}
