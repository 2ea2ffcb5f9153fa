package org.weftfst.internal.fit;

import org.weftfst.pairs.Shards;

/** The one shard of training in a single JVM. Its tasks share their work among threads. */
public record LocalShard<S>(S shard) implements Shards<S> {
  @Override
  public <T> Shards<T> map(Task<S, T> task) {
    return new LocalShard<>(task.apply(shard));
  }

  @Override
  public <R> R reduce(Task<S, R> task, Merge<R> merge) {
    return task.apply(shard);
  }
}
