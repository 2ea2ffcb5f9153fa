package org.weftfst.spark;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import org.weftfst.pairs.Shards;

/**
 * Shards that are the partitions of an RDD, one in each. Those that are reduced are cached in
 * memory, and one that is evicted, lost with its executor or wanted on another is made again.
 *
 * <p>Each is made from the pairs themselves, not from the cached shard before it. If memory were
 * short, caching that one again would evict those in use.
 */
final class RddShards<S> implements Shards<S> {
  /** About how many results are added up in one place. Each may take tens of megabytes. */
  private static final int FAN_IN = 4;

  private final SparkSession spark;

  /** No job runs until this is called, so that a trainer refuses bad settings at once. */
  private final Supplier<JavaRDD<Lazy.Maker<S>>> makers;

  private @Nullable JavaRDD<Lazy<S>> cached;

  /** The task that made these shards, unless they are the first. */
  private @Nullable Shared<?> madeBy;

  private final List<RddShards<?>> derived = new ArrayList<>();

  RddShards(SparkSession spark, Supplier<JavaRDD<Lazy.Maker<S>>> makers) {
    this.spark = spark;
    this.makers = Suppliers.memoize(makers::get);
  }

  @Override
  public <T> Shards<T> map(Task<S, T> task) {
    Shared<Task<S, T>> shared = Shared.of(spark, () -> task);
    RddShards<T> mapped =
        new RddShards<>(spark, () -> makers.get().map(maker -> then(maker, shared)));
    mapped.madeBy = shared;
    derived.add(mapped);
    return mapped;
  }

  private static <S, T> Lazy.Maker<T> then(Lazy.Maker<S> maker, Shared<Task<S, T>> task) {
    return () -> task.get().apply(maker.make());
  }

  @Override
  public <R> R reduce(Task<S, R> task, Merge<R> merge) {
    if (cached == null) {
      cached = makers.get().map(maker -> new Lazy<>(maker, maker.make())).cache();
    }
    int depth = (int) Math.ceil(Math.log(cached.getNumPartitions()) / Math.log(FAN_IN));
    Shared<Task<S, R>> shared = Shared.of(spark, () -> task);
    try {
      return cached
          .map(shard -> Lazy.of(shared.get().apply(shard.get())))
          .treeReduce((a, b) -> Lazy.of(merge.apply(a.get(), b.get())), Math.max(2, depth))
          .get();
    } finally {
      shared.destroy();
    }
  }

  @Override
  public void release() {
    derived.forEach(RddShards::release);
    if (cached != null) {
      cached.unpersist(false);
      cached = null;
    }
    if (madeBy != null) {
      madeBy.destroy();
      madeBy = null;
    }
  }
}
